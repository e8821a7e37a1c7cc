package dev.rentbench.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.LeapingLearner;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.core.spi.Tallies;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a block of periods which breaks the rules ends its match with an error, and never makes it hang. */
class BlockRulesTest {
    private static final Game GAME = new Game(3, 1_000_000);

    @Test
    void aCycleMayRepeatAnActionButNeverTheWatchedOneInABlock() {
        assertThat(leap(cycling(1, 1, 2), period -> Long.MAX_VALUE, Game.NO_ACTION)
                        .leapt())
                .isGreaterThan(999_000);
        assertThat(leap(cycling(1, 1, 2), period -> Long.MAX_VALUE, 2).leapt()).isGreaterThan(999_000);
        assertThat(leap(cycling(1, 1, 2), period -> Long.MAX_VALUE, 1).leapt()).isZero();
        assertThat(leap(cycling(1, 2, 1), period -> Long.MAX_VALUE, 1).leapt()).isZero();
    }

    @Test
    void anIllegalCycleNamesItsLearner() {
        assertThatThrownBy(() -> leap(cycling(), period -> Long.MAX_VALUE, Game.NO_ACTION))
                .isInstanceOf(RuleViolationException.class)
                .hasMessageContainingAll("the learner " + BlockRulesTest.class.getName(), "a cycle of 0 actions");
        assertThatThrownBy(() -> leap(cycling(1, 3), period -> Long.MAX_VALUE, Game.NO_ACTION))
                .hasMessageContaining("action 3 in period 2");
    }

    @Test
    void aMenuMustHoldForItsOwnPeriod() {
        assertThatThrownBy(() -> leap(cycling(1), period -> 500, Game.NO_ACTION))
                .hasMessageContainingAll("the principal", "in period 501", "until period 500");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1_000_001})
    void aBlockMustFitItsLimit(long periods) {
        assertThatThrownBy(() -> leap(playingBlocks(periods, 1), period -> Long.MAX_VALUE, Game.NO_ACTION))
                .hasMessageContaining("a block of " + periods + " periods");
    }

    @Test
    void aLeaperThatNeitherLeapsNorAsksToStepIsStepped() {
        assertThat(leap(playingBlocks(0, Game.NO_ACTION), period -> Long.MAX_VALUE, Game.NO_ACTION)
                        .plays())
                .containsExactly(0L, 1_000_000L, 0L);
    }

    private static CycleLearner cycling(int... cycle) {
        return new CycleLearner() {
            private int position;

            @Override
            public int act(long period) {
                return cycle[position];
            }

            @Override
            public void observe(long period, int action, int won, long paid) {
                position = (position + 1) % cycle.length;
            }

            @Override
            public int cycleLength() {
                return cycle.length;
            }

            @Override
            public int actionAt(int positionInCycle) {
                return cycle[positionInCycle];
            }

            @Override
            public int periodsToCycleStart() {
                return position == 0 ? 0 : cycle.length - position;
            }

            @Override
            public boolean keepsCycle(Envelope envelope, long cycles) {
                return true;
            }

            @Override
            public void observeBlock(long lastPeriod, Tallies block) {}
        };
    }

    private static LeapingLearner playingBlocks(long periods, int lastAction) {
        return new LeapingLearner() {
            @Override
            public int act(long period) {
                return 1;
            }

            @Override
            public void observe(long period, int action, int won, long paid) {}

            @Override
            public BlockPlayer leaper(Menu menu, MatchView match) {
                return new BlockPlayer() {
                    @Override
                    public int playBlock(long limit, int watchedAction, Tallies block) {
                        block.add(1, periods, 0, 0);
                        return lastAction;
                    }

                    @Override
                    public long periodsToStep(long blockPeriods) {
                        return 0;
                    }
                };
            }
        };
    }

    private static MatchResult leap(Learner learner, LongUnaryOperator until, int watched) {
        Menu menu = Menu.postedPrice(3, 0);
        Principal principal = new SteadyPrincipal() {
            @Override
            public Menu mechanism(long period) {
                return menu;
            }

            @Override
            public void observe(long period, int action) {}

            @Override
            public long steadyUntil(long period) {
                return until.applyAsLong(period);
            }

            @Override
            public int watchedAction(long period) {
                return watched;
            }

            @Override
            public void observeBlock(long lastPeriod, long[] plays, int lastAction) {}
        };
        Briefing briefing = new Briefing(GAME, Market.uniform(0), "scripted", Baseline.NONE);
        return Engine.LEAP.play(new Match(agent -> learner, 0, any -> principal, briefing), Seed.of("blocks"));
    }
}
