package dev.rentbench.core;

/**
 * Everything that a principal is told when its match starts. The briefing is the same whatever the agent's type, so it
 * does not reveal that type.
 *
 * @param market the types that the agent may have, and the probability of each
 * @param learner the name of the agent's algorithm
 * @param baseline the opening phase of that algorithm, or {@link Baseline#NONE}
 * @since release 1
 */
public record Briefing(Game game, Market market, String learner, Baseline baseline) {
    /**
     * Returns what the seller is told before a match against this learner. It includes the learner's baseline (an
     * opening phase of fixed actions), as the learner's factory reports it.
     */
    public static Briefing of(Game game, Market market, String name, LearnerFactory learner) {
        return new Briefing(game, market, name, learner.baseline(game));
    }
}
