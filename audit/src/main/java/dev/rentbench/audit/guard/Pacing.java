package dev.rentbench.audit.guard;

/**
 * How a sale spreads its payments over the match. The guard's accounts limit only the totals, so the pacing is chosen
 * to suit the inner learner.
 *
 * @param giftShare the free wins that open the sale, as a share of the longest gift that can still be taken back
 * @param catchUp how many times as fast as an even pace the gift is taken back
 * @param steady whether the price stays at its mean until a take-back at the end
 */
record Pacing(double giftShare, int catchUp, boolean steady) {
    private static final int FAST_CATCH_UP = 3;

    /** Spreads the payments evenly after the gift. It suits a type whose surplus is ample. */
    static Pacing even(double giftShare) {
        return new Pacing(giftShare, 1, false);
    }

    /** Collects quickly after a long gift. It suits a learner that goes by its mean payoffs over the whole match. */
    static Pacing late(double giftShare) {
        return new Pacing(giftShare, FAST_CATCH_UP, false);
    }

    /** Does not raise the price to make up for opt-outs, which would drive away a learner that forgets its gift. */
    static Pacing steady(double giftShare) {
        return new Pacing(giftShare, 1, true);
    }
}
