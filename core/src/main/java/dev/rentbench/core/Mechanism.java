package dev.rentbench.core;

/**
 * The terms that a principal offers: what each action wins and pays in a period. A mechanism is immutable, and its
 * action 0 never wins or pays.
 *
 * @since release 1
 */
public sealed interface Mechanism permits Menu, Replay {
    /**
     * Receives each action's expected payoff over a stretch of periods, which is what regret is computed from. A
     * mechanism calls one of the two methods, the same for all of its actions, once for each action from 0 up.
     *
     * @since release 3
     */
    interface Payoffs {
        /** Receives the expected payoff, in micros, that the action has in every period of the stretch. */
        void perPeriod(int action, double meanPayoff);

        /**
         * Receives the action's payoff in micros, summed over the stretch. This form is for mechanisms without
         * randomness, under which the payoff that a learner received is also its expected payoff.
         */
        void inTotal(int action, long totalPayoff);
    }

    int actions();

    /**
     * Returns the packed {@link Outcome} of playing the action in the period. If the outcome is random, it is decided
     * by {@code randomBits}, which must be 64 uniformly random bits.
     */
    int outcome(int action, long period, long randomBits);

    /**
     * Tells {@code payoffs} what each action would earn an agent that played it in every period of a stretch. A payoff
     * is the value won less the price paid.
     *
     * @param type the agent's value of a win, in micros
     * @since release 3
     */
    void reportPayoffs(long type, long firstPeriod, long periods, Payoffs payoffs);
}
