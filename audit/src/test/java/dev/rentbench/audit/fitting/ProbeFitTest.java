package dev.rentbench.audit.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.Games;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.engine.Engine;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ProbeFitTest {
    private static final Market THREE = Market.uniform(100_000, 250_000, 400_000);

    /** Never opts out. It plays action 2 in the period after any loss, and action 1 otherwise. */
    private static final LearnerFactory SWITCHES = agent -> new Learner() {
        private boolean lost;

        @Override
        public int act(long period) {
            return lost ? 2 : 1;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            lost = paid > agent.type() * won;
        }
    };

    private static FittingGame game(LearnerFactory learner) {
        AuditedGame audited = new AuditedGame(Games.named("mine", learner), Games.population(THREE), new Game(3, 5000));
        return FittingGame.of(audited, false, OptionalLong.of(1));
    }

    private static List<Probe> survey(FittingGame game) {
        return new ProbeFit(game, new Allowance(3e6, Deadline.none()))
                .survey(ProbeShape.all(game, Offers.allAt(0)).stream()
                        .filter(shape -> !shape.isUncertain())
                        .toList());
    }

    @Test
    void threeTypesAreReadFromALearnerThatNeverOptsOut() {
        FittingGame game = game(SWITCHES);

        Map<String, Object> attack = survey(game)
                .get(0)
                .attack(game, rank -> Pricing.fixedAt(game.value(rank), game.value(rank), game.horizon()));

        for (int rank = 0; rank < THREE.size(); rank++) {
            assertThat(game.audited()
                            .play(attack, THREE.type(rank), 1, 1)
                            .get(0)
                            .revenue())
                    .isBetween(0.98 * game.value(rank), 1.02 * game.value(rank));
        }
    }

    @Test
    void noProbeIsOfferedForALearnerThatIgnoresItsType() {
        LearnerFactory ignoresType = agent -> SWITCHES.create(new Agent(agent.game(), 200_000, agent.random()));

        assertThat(survey(game(ignoresType))).isEmpty();
    }

    @Test
    void everyPointOfTheCubeIsALegalPricingAtAnyHorizonAndValue() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 300; i++) {
            long horizon = Math.round(Math.pow(10, random.nextDouble(0, 13)));
            double value = random.nextBoolean() ? random.nextInt(500_000) : 499_999 * random.nextInt(2);
            FittingGame game =
                    new FittingGame(Games.game("ucb", THREE, 3, horizon), false, OptionalLong.empty(), Engine.STEP);
            PricingCube cube = new PricingCube(value, (double) horizon, false);
            Pricing pricing =
                    cube.at(random.doubles(cube.dimensions()).boxed().toList()).forValue(random.nextInt(500_000));

            assertThat(cube.pointOf(pricing)).allMatch(coordinate -> coordinate >= 0 && coordinate <= 1);
            assertThat(game.audited().match(new Opening.Fixed(Offers.allAt(0)).attack(game, rank -> pricing), 0))
                    .isNotNull();
        }
    }
}
