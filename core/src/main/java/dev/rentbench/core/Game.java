package dev.rentbench.core;

/**
 * What both sides know about a match.
 *
 * @param actions K, counting action 0, which opts out
 * @param horizon T, the number of periods
 */
public record Game(int actions, long horizon) {
    public static final int MAX_ACTIONS = 1024;

    /** The longest match whose total payment, in micros, fits a {@code long}. */
    public static final long MAX_HORIZON = 10_000_000_000_000L;

    /** Stands for an action where there is none. */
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
