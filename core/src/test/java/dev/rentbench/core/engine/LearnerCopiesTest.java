package dev.rentbench.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import dev.rentbench.core.spi.LearnerCopies;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LearnerCopiesTest {
    private static final Game GAME = new Game(2, 10);
    private static final Briefing BRIEFING =
            new Briefing(GAME, Market.uniform(200_000, 400_000), "buyer", Baseline.NONE);

    /** A learner that buys until it has once paid more than its value, and then opts out. */
    private static final LearnerFactory BUYER = agent -> new Learner() {
        private boolean buys = true;

        @Override
        public int act(long period) {
            return buys ? 1 : 0;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            buys &= paid <= agent.type();
        }
    };

    @ParameterizedTest
    @EnumSource
    void aPrincipalCanTryAnyPriceOnAnyTypeWithoutTouchingTheAgent(Engine engine) {
        // The principal posts the highest multiple of 0.1 at which a copy of type 0.25 buys twice, which is 0.2. The
        // higher trial prices make those copies stop buying, and must not affect the agent's own learner.
        CopyingPrincipalFactory planner = (briefing, copies) -> postedPrice(LongStream.rangeClosed(0, 5)
                .map(tenth -> tenth * 100_000)
                .filter(price -> {
                    Learner copy = copies.create(250_000, new SplitMix64(1L));
                    copy.observe(1, copy.act(1), 1, price);
                    return copy.act(2) == 1;
                })
                .max()
                .orElseThrow());

        assertThat(engine.play(new Match(BUYER, 400_000, planner, BRIEFING), Seed.of("copies"))
                        .paid())
                .isEqualTo(10 * 200_000);
    }

    @Test
    void aCopyGetsThePrincipalsTypeAndStreamAndNeverTheAgents() {
        List<Agent> made = new ArrayList<>();
        UniformRandomProvider own = new SplitMix64(1L);
        CopyingPrincipalFactory copier = (briefing, copies) -> {
            copies.create(7, own);
            return postedPrice(0);
        };
        LearnerFactory recording = agent -> {
            made.add(agent);
            return BUYER.create(agent);
        };

        Engine.STEP.play(new Match(recording, 400_000, copier, BRIEFING), Seed.of("copies"));

        assertThat(made).hasSize(2).first().isEqualTo(new Agent(GAME, 7, own));
        assertThat(made.get(1).type()).isEqualTo(400_000);
    }

    @Test
    void whatThePrincipalHoldsLeadsOnlyToTheAlgorithmAndTheGame() throws IllegalAccessException {
        List<LearnerCopies> given = new ArrayList<>();
        CopyingPrincipalFactory keeper = (briefing, copies) -> {
            given.add(copies);
            return postedPrice(0);
        };
        Engine.STEP.play(new Match(BUYER, 400_000, keeper, BRIEFING), Seed.of("copies"));

        List<Object> held = new ArrayList<>();
        for (Field field : given.get(0).getClass().getDeclaredFields()) {
            field.setAccessible(true);
            held.add(field.get(given.get(0)));
        }
        assertThat(held).containsExactlyInAnyOrder(BUYER, BRIEFING.game());
    }

    private static Principal postedPrice(long price) {
        Menu menu = Menu.postedPrice(2, price);
        return new Principal() {
            @Override
            public Mechanism mechanism(long period) {
                return menu;
            }

            @Override
            public void observe(long period, int action) {}
        };
    }
}
