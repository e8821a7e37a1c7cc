package dev.rentbench.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.Auction;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Market;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.Replay;
import dev.rentbench.core.internal.play.Ledger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EngineRulesTest {
    private static final long TYPE = 400_000;

    @ParameterizedTest
    @EnumSource
    void thePrincipalCommitsBeforeTheActionExists(Engine engine) {
        List<String> calls = new ArrayList<>();
        Menu menu = Menu.postedPrice(2, 7);
        Learner learner = new Learner() {
            @Override
            public int act(long period) {
                calls.add("act " + period);
                return 1;
            }

            @Override
            public void observe(long period, int action, int won, long paid) {
                calls.add("won " + won + " paid " + paid);
            }
        };
        play(engine, 2, 5, learner, period -> {
            calls.add("offer " + period);
            return menu;
        });
        assertThat(calls)
                .isEqualTo(IntStream.rangeClosed(1, 5)
                        .boxed()
                        .flatMap(t -> Stream.of("offer " + t, "act " + t, "won 1 paid 7"))
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void regretIsAgainstTheBestFixedActionAndMayBeNegative(Engine engine) {
        Menu first = Menu.of(3, action -> Lottery.sure(true, action == 1 ? 100_000 : 300_000));
        Menu second = Menu.of(3, action -> Lottery.sure(true, action == 1 ? 300_000 : 100_000));
        LongFunction<Mechanism> swapping = period -> period <= 50 ? first : second;
        // Either fixed action earns 50 · 0.3 + 50 · 0.1 = 20.
        assertThat(play(engine, 3, 100, playing(period -> period <= 50 ? 1 : 2), swapping)
                        .regret())
                .isEqualTo(-10_000_000);
        assertThat(play(engine, 3, 100, playing(period -> 2), swapping).regret())
                .isZero();
        assertThat(play(engine, 3, 100, playing(period -> 0), swapping).regret())
                .isEqualTo(20_000_000);
    }

    @ParameterizedTest
    @EnumSource
    void regretAveragesOverThePrincipalsDraws(Engine engine) {
        Menu coin = Menu.of(
                2, action -> Lottery.of(new int[] {Outcome.of(true, 50_001), Outcome.NOTHING}, new double[] {1, 2}));
        assertThat(play(engine, 2, 100, playing(period -> (int) period % 2), period -> coin)
                        .regret())
                .isCloseTo(50 * 349_999 / 3.0, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void aReplayStartsAgainAtItsEnd(Engine engine) {
        Replay replay =
                new Replay(new Auction(new int[] {0, 200_000, 500_000}, false), new int[] {100_000, 300_000, 500_001});
        MatchResult result = play(engine, 3, 8, playing(period -> 1), period -> replay);
        assertThat(result.won()).isEqualTo(3);
        assertThat(result.paid()).isEqualTo(300_000);
        // Bidding high also wins periods 2, 5 and 8, at a gain of 0.1.
        assertThat(result.regret()).isEqualTo(300_000);
    }

    @ParameterizedTest
    @EnumSource
    void anIllegalMoveNamesItsValueAndItsMaker(Engine engine) {
        Menu menu = Menu.postedPrice(3, 0);
        assertThatThrownBy(() -> play(engine, 3, 9, playing(period -> (int) period), period -> menu))
                .hasMessageContainingAll("the learner " + EngineRulesTest.class.getName(), "action 3 in period 3");
        assertThatThrownBy(() -> play(engine, 3, 9, playing(period -> -1), period -> menu))
                .hasMessageContaining("action -1");
        assertThatThrownBy(() -> play(engine, 4, 9, playing(period -> 0), period -> menu))
                .hasMessageContainingAll("the principal", "3 actions");
        assertThatThrownBy(() -> play(engine, 3, 9, playing(period -> 0), period -> null))
                .hasMessageContaining("no mechanism");
    }

    @Test
    void theLedgerIsExactAtTheLongestHorizon() {
        Ledger ledger = new Ledger(3, 499_999);
        ledger.offer(Menu.of(3, action -> action == 1 ? Lottery.sure(true, 0) : Lottery.sure(false, 500_000)));
        ledger.record(2, Game.MAX_HORIZON, 0, 500_000 * Game.MAX_HORIZON);
        assertThat(ledger.paid()).isEqualTo(5_000_000_000_000_000_000L);
        assertThat(ledger.regret()).isEqualTo(9.99999e18);
    }

    private static Learner playing(LongFunction<Integer> actions) {
        return new Learner() {
            @Override
            public int act(long period) {
                return actions.apply(period);
            }

            @Override
            public void observe(long period, int action, int won, long paid) {}
        };
    }

    private static MatchResult play(
            Engine engine, int actions, long horizon, Learner learner, LongFunction<Mechanism> mechanisms) {
        Principal principal = new Principal() {
            @Override
            public Mechanism mechanism(long period) {
                return mechanisms.apply(period);
            }

            @Override
            public void observe(long period, int action) {}
        };
        Briefing briefing = new Briefing(new Game(actions, horizon), Market.uniform(TYPE), "scripted", Baseline.NONE);
        return engine.play(new Match(agent -> learner, TYPE, any -> principal, briefing), Seed.of("rules"));
    }
}
