package dev.rentbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Agent;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks that the contract passes a learner that saves all its state, and catches each kind of omission. */
class SavingFaultsTest {
    enum Fault {
        NONE,
        FORGETS_WHAT_IT_LEARNT,
        FORGETS_WHAT_IT_DREW_AT_THE_START,
        FORGETS_THE_PERIOD_UNDER_WAY,
        READS_LESS_THAN_IT_WROTE
    }

    @ParameterizedTest
    @EnumSource
    void anOmissionIsCaught(Fault fault) {
        LearnerContract contract = new LearnerContract() {
            @Override
            protected LearnerFactory learner() {
                return agent -> new Wanderer(agent, fault);
            }
        };

        assertThat(FailedChecks.of(contract.keepsTheContractOfEachSpiThatItImplements()))
                .isEqualTo(fault == Fault.NONE ? List.of() : List.of("plays on from its saved state"));
    }

    /** A learner that starts at a random action. After a loss it moves on by a random step, which it drew in act. */
    private static final class Wanderer implements SaveableLearner {
        private final Agent agent;
        private final Fault fault;
        private final int actions;
        private int start;
        private int moved;
        private int step;

        Wanderer(Agent agent, Fault fault) {
            this.agent = agent;
            this.fault = fault;
            actions = agent.game().actions();
            start = agent.random().nextInt(actions);
        }

        @Override
        public int act(long period) {
            step = agent.random().nextInt(actions);
            return (start + moved) % actions;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            moved = (moved + (1 - won) * step) % actions;
        }

        @Override
        public String stateName() {
            return "wanderer";
        }

        @Override
        public void save(StateWriter out) {
            out.writeInt(start);
            out.writeInt(fault == Fault.FORGETS_WHAT_IT_LEARNT ? 0 : moved);
            out.writeInt(fault == Fault.FORGETS_THE_PERIOD_UNDER_WAY ? 0 : step);
            if (fault == Fault.READS_LESS_THAN_IT_WROTE) {
                out.writeFlag(true);
            }
        }

        @Override
        public void restore(StateReader in, int version) {
            int savedStart = in.readInt(0, actions - 1);
            start = fault == Fault.FORGETS_WHAT_IT_DREW_AT_THE_START ? start : savedStart;
            moved = in.readInt(0, actions - 1);
            step = in.readInt(0, actions - 1);
        }
    }
}
