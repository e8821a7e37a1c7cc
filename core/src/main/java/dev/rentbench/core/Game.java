package dev.rentbench.core;

/**
 * The size of a match, which both the learner and the principal know.
 *
 * @param actions K, the number of actions to choose from. It includes action 0, which opts out: it never wins or pays
 * @param horizon T, the number of periods. One auction is held in each period
 * @since release 1
 */
public record Game(int actions, long horizon) {
    public static final int MAX_ACTIONS = 1024;

    /**
     * The most periods that a match may have. The limit keeps a match's total payment in micros within a {@code long}.
     */
    public static final long MAX_HORIZON = 10_000_000_000_000L;

    /**
     * The value that means "no action" wherever an action's index is expected.
     *
     * @since release 2
     */
    public static final int NO_ACTION = -1;

    public Game {
        if (actions < 2 || actions > MAX_ACTIONS) {
            throw new BadInputException("a game has 2 to " + MAX_ACTIONS + " actions, not " + actions);
        }
        if (horizon < 1 || horizon > MAX_HORIZON) {
            throw new BadInputException("a horizon is 1 to 1e13 periods, not " + horizon);
        }
    }
}
