package example.plugin;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.testkit.LearnerContract;

class GreedyTest extends LearnerContract {
    @Override
    protected LearnerFactory learner() {
        return agent -> new Greedy(agent, 100);
    }
}
