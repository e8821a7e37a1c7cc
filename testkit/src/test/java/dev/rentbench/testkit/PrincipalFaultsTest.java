package dev.rentbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Auction;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.Replay;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import dev.rentbench.core.spi.LearnerCopies;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract passes principals that keep their promises, and catches each way of breaking one. */
class PrincipalFaultsTest {
    enum Fault {
        NONE,
        HOLDS_ONE_PERIOD_TOO_LONG,
        FORGETS_ITS_BLOCKS,
        DOES_NOT_SAY_WHAT_IT_WATCHES
    }

    @ParameterizedTest
    @EnumSource
    void aWrongBlockIsCaught(Fault fault) {
        assertThat(failedChecks(briefing -> new Reviewer(fault))).hasSize(fault == Fault.NONE ? 0 : 1);
    }

    /** What the price of a principal that claims not to adapt really depends on. */
    enum Cause {
        THE_PERIOD,
        THE_LAST_ACTION,
        THE_LAST_ACTION_LATE_IN_A_MATCH,
        THE_LEARNERS_BASELINE
    }

    @ParameterizedTest
    @EnumSource
    void aFalseClaimNotToAdaptIsCaught(Cause cause) {
        PrincipalFactory plugIn = new CopyingPrincipalFactory() {
            @Override
            public Principal create(Briefing briefing, LearnerCopies copies) {
                return new TwoPrices(cause, briefing);
            }

            @Override
            public boolean adapts() {
                return false;
            }
        };

        assertThat(failedChecks(plugIn)).hasSize(cause == Cause.THE_PERIOD ? 0 : 1);
    }

    private static List<String> failedChecks(PrincipalFactory factory) {
        PrincipalContract contract = new PrincipalContract() {
            @Override
            protected PrincipalFactory principal() {
                return factory;
            }
        };
        return FailedChecks.of(contract.keepsTheContractOfEachSpiThatItImplements());
    }

    /** Chooses between a menu and a replay, on the grounds that the cause names. */
    private static final class TwoPrices implements Principal {
        private static final Menu LOW = Menu.postedPrice(3, 10);
        private static final Replay HIGH = new Replay(new Auction(new int[] {0, 11, 0}, false), new int[] {11});

        private final Cause cause;
        private final Briefing briefing;
        private int lastAction;

        TwoPrices(Cause cause, Briefing briefing) {
            this.cause = cause;
            this.briefing = briefing;
        }

        @Override
        public Mechanism mechanism(long period) {
            boolean high = switch (cause) {
                case THE_PERIOD -> period % 3 == 0;
                case THE_LAST_ACTION -> lastAction == 1;
                case THE_LAST_ACTION_LATE_IN_A_MATCH -> lastAction == 1 && period > 500_000;
                case THE_LEARNERS_BASELINE -> !briefing.baseline().equals(Baseline.NONE);
            };
            return high ? HIGH : LOW;
        }

        @Override
        public void observe(long period, int action) {
            lastAction = action;
        }
    }

    /** Every hundred periods, sets its price to its sales so far. It stops selling once action 2 is repeated. */
    private static final class Reviewer implements SteadyPrincipal {
        private static final int REVIEW = 100;

        private final Fault fault;
        private Menu menu = Menu.postedPrice(3, 0);
        private long sales;
        private int lastAction = Game.NO_ACTION;
        private boolean closed;

        Reviewer(Fault fault) {
            this.fault = fault;
        }

        @Override
        public Menu mechanism(long period) {
            return menu;
        }

        @Override
        public void observe(long period, int action) {
            if (!closed && action == 2 && lastAction == 2) {
                closed = true;
                menu = Menu.of(3, any -> Lottery.NOTHING);
            }
            count(period, action == 1 ? 1 : 0, action);
        }

        @Override
        public long steadyUntil(long period) {
            return period + Math.floorMod(-period, REVIEW) + (fault == Fault.HOLDS_ONE_PERIOD_TOO_LONG ? 1 : 0);
        }

        @Override
        public int watchedAction(long period) {
            return closed || fault == Fault.DOES_NOT_SAY_WHAT_IT_WATCHES ? Game.NO_ACTION : 2;
        }

        @Override
        public void observeBlock(long lastPeriod, long[] plays, int last) {
            count(lastPeriod, fault == Fault.FORGETS_ITS_BLOCKS ? 0 : plays[1], last);
        }

        private void count(long period, long more, int action) {
            sales += more;
            lastAction = action;
            if (!closed && period % REVIEW == 0) {
                menu = Menu.postedPrice(3, Math.min(Money.MAX_PRICE, sales));
            }
        }
    }
}
