package example.plugin;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.testkit.LearnerContract;

/** The contract also checks its leaps against its stepping. */
class StopLossTest extends LearnerContract {
    @Override
    protected LearnerFactory learner() {
        return agent -> new StopLoss(agent, 100, 10L * Money.MAX_PRICE);
    }
}
