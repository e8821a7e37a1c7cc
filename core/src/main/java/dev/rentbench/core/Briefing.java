package dev.rentbench.core;

/**
 * All that a principal starts with. It is the same for every type of agent.
 *
 * @param learner the name of the agent's algorithm
 * @param baseline that algorithm's first phase
 */
public record Briefing(Game game, Market market, String learner, Baseline baseline) {
    public static Briefing of(Game game, Market market, String name, LearnerFactory learner) {
        return new Briefing(game, market, name, learner.baseline(game));
    }
}
