package dev.rentbench.core;

/** A learning algorithm with its parameters set. It makes one learner per match, on any thread. */
@FunctionalInterface
public interface LearnerFactory {
    Learner create(Agent agent);

    /** The same algorithm written as plainly as its definition reads, for the {@code textbook} engine. */
    default Learner createTextbook(Agent agent) {
        return create(agent);
    }

    /** What a principal can work out about the first phase from knowing the algorithm. */
    default Baseline baseline(Game game) {
        return Baseline.NONE;
    }
}
