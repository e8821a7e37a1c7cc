package dev.rentbench.audit.menu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Optimisation.State;

class SolverStateTest {
    @Test
    void onlyAnInfeasibleBranchIsDropped() {
        assertThat(StaticProblem.isSolved(State.OPTIMAL)).isTrue();
        assertThat(StaticProblem.isSolved(State.INFEASIBLE)).isFalse();
        for (State failed : List.of(State.FAILED, State.INVALID, State.UNBOUNDED, State.UNEXPLORED, State.FEASIBLE)) {
            assertThatThrownBy(() -> StaticProblem.isSolved(failed))
                    .hasMessageContainingAll("the solver failed", failed.name());
        }
    }
}
