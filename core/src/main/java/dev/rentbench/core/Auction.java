package dev.rentbench.core;

/**
 * An auction in which each action stands for a bid. An action wins if its bid is at least the market price, except for
 * action 0, which opts out and never wins.
 *
 * @since release 1
 */
public final class Auction {
    private final int[] bids;
    private final boolean firstPrice;

    /**
     * Creates an auction with a bid for each action.
     *
     * @param bids each action's bid in micros, from 0 to {@link Money#MAX_PRICE}; the bid of action 0 is never placed
     * @param firstPrice true if a winner pays its own bid, and false if it pays the market price
     */
    public Auction(int[] bids, boolean firstPrice) {
        for (int bid : bids) {
            Outcome.checkPayment(bid);
        }
        this.bids = bids.clone();
        this.firstPrice = firstPrice;
    }

    public int actions() {
        return bids.length;
    }

    /**
     * Returns the action's packed {@link Outcome} when the market price is {@code price} micros. The price may be above
     * every bid.
     */
    public int outcome(int action, int price) {
        int bid = bids[action];
        // The mask is all ones if bid >= price and action >= 1, and otherwise 0. It avoids an unpredictable branch.
        int wins = ~((bid - price) | (action - 1)) >> 31;
        return ((firstPrice ? bid : price) << 1 | 1) & wins;
    }
}
