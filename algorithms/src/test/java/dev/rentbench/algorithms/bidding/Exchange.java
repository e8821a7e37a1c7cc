package dev.rentbench.algorithms.bidding;

import dev.rentbench.algorithms.Bid;
import dev.rentbench.algorithms.Bidder;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A simulated ad exchange with three actions and prices in dollars. Each outcome and its delay are computed from the
 * auction's number, so a restored bidder meets the same auctions as one that never stopped. The stored states in the
 * test resources were recorded against this class, so its behaviour must not change.
 */
final class Exchange {
    static final int ACTIONS = 3;
    static final Money DOLLARS = new Money(BigDecimal.TEN);
    static final int VALUE = 8;

    /** What an action pays on a win. */
    private static final int[] PRICES = {0, 6, 2};

    /** The chance that a bid wins. */
    interface Odds {
        Odds SURE = bid -> 1;
        Odds NOISY = bid -> bid.action() == 1 ? 0.5 : 0.9;

        double of(Bid bid);
    }

    /** How many later auctions open before an outcome is reported. */
    interface Delay {
        long NEVER = Integer.MAX_VALUE;

        long of(long auction, boolean won);

        static Delay fixed(long auctions) {
            return (auction, won) -> auctions;
        }

        static Delay shuffled(long most) {
            return (auction, won) -> (long) (uniform(~auction) * (double) (most + 1));
        }
    }

    private record Report(long due, Bid bid, boolean won) {}

    private final Odds odds;
    private final Delay delay;
    private final Bidder bidder;
    private final Queue<Report> reports = new PriorityQueue<>(Comparator.comparingLong(Report::due));
    private long utility;

    Exchange(Odds odds, Delay delay, Bidder bidder) {
        this.odds = odds;
        this.delay = delay;
        this.bidder = bidder;
        bidder.pending().forEach(this::hold);
    }

    static Bidder.Builder bidder(String learner, long horizon) {
        return Bidder.builder(learner, new Game(ACTIONS, horizon), DOLLARS, BigDecimal.valueOf(VALUE))
                .seed(1);
    }

    Bidder bidder() {
        return bidder;
    }

    /** Returns the bidder's total utility in dollars, including auctions whose outcomes it has not been told. */
    long utility() {
        return utility;
    }

    Bid auction() {
        Bid bid = bidder.bid();
        if (bid.action() != 0 && hold(bid)) {
            utility += VALUE - PRICES[bid.action()];
        }
        while (!reports.isEmpty() && reports.element().due() <= bid.auction()) {
            Report report = reports.remove();
            int paid = report.won() ? PRICES[report.bid().action()] : 0;
            bidder.settle(report.bid().auction(), report.won(), BigDecimal.valueOf(paid));
        }
        return bid;
    }

    /** Returns the actions, a digit for each auction. */
    String play(int auctions) {
        StringBuilder actions = new StringBuilder(auctions);
        for (int i = 0; i < auctions; i++) {
            actions.append(auction().action());
        }
        return actions.toString();
    }

    /** Decides the auction, schedules the report of its outcome, and returns whether the bid won. */
    private boolean hold(Bid bid) {
        boolean won = uniform(bid.auction()) < odds.of(bid);
        reports.add(new Report(bid.auction() + delay.of(bid.auction(), won), bid, won));
        return won;
    }

    private static double uniform(long key) {
        return new SplitMix64(key).nextDouble();
    }
}
