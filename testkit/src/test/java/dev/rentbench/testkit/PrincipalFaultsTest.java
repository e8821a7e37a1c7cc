package dev.rentbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.spi.SteadyPrincipal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract passes a correct steady principal, and catches each kind of wrong one. */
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
        PrincipalContract contract = new PrincipalContract() {
            @Override
            protected PrincipalFactory principal() {
                return briefing -> new Reviewer(fault);
            }
        };

        assertThat(FailedChecks.of(contract.keepsTheContractOfEachSpiThatItImplements()))
                .hasSize(fault == Fault.NONE ? 0 : 1);
    }

    /** Prices by its sales every hundred periods, and stops selling once action 2 is repeated. */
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
