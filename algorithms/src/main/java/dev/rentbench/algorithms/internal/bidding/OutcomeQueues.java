package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Holds a bidder's auctions from the time that they open until the learner has been told their outcomes. Each action
 * has a queue of its own, except for action 0, whose outcome is known in advance.
 *
 * <p>A queue is ordered by auction number, and not by when the outcomes arrived. Otherwise losses, if they were
 * reported sooner than wins, would reach the learner first and bias its estimates.
 */
public final class OutcomeQueues {
    // These values stand in for the outcome of a bid that has none, because it is yet to be reported or never was.
    private static final int AWAITED = -1;
    private static final int WRITTEN_OFF = -2;

    private static final int GREATEST_OUTCOME = Outcome.of(true, Money.MAX_PRICE);

    private static final class BidRecord {
        final long auction;
        final int action;
        int outcome;

        BidRecord(long auction, int action, int outcome) {
            this.auction = auction;
            this.action = action;
            this.outcome = outcome;
        }
    }

    private final int patience;
    private final List<Queue<BidRecord>> queues;
    private final Map<Long, BidRecord> unsettled = new HashMap<>();
    private long opened;
    private long writtenOff;

    public OutcomeQueues(int actions, int patience) {
        this.patience = patience;
        queues = Stream.<Queue<BidRecord>>generate(ArrayDeque::new)
                .limit(actions)
                .toList();
    }

    public long opened() {
        return opened;
    }

    public long writtenOff() {
        return writtenOff;
    }

    /**
     * Gives up on the auction, if any, whose outcome would be more than {@code patience} auctions late once the next
     * auction opens. Call it before opening each auction.
     */
    public void writeOffOverdue() {
        BidRecord overdue = unsettled.remove(opened - patience);
        if (overdue != null && overdue.action != 0) {
            overdue.outcome = WRITTEN_OFF;
            writtenOff++;
        }
    }

    /** Records a new auction in which this action was bid, and returns the auction's number. */
    public long open(int action) {
        add(new BidRecord(++opened, action, AWAITED));
        return opened;
    }

    /** Returns the action that was bid in an auction. An unknown, settled or written-off auction is refused. */
    public int actionIn(long auction) {
        return unsettled(auction).action;
    }

    public void settle(long auction, int outcome) {
        unsettled(auction).outcome = outcome;
        unsettled.remove(auction);
    }

    /**
     * Removes and returns the outcome of the action's oldest queued auction, or returns nothing if that outcome has not
     * arrived. Auctions that were written off are skipped.
     */
    OptionalInt take(int action) {
        Queue<BidRecord> queue = queues.get(action);
        while (!queue.isEmpty() && queue.element().outcome != AWAITED) {
            int outcome = queue.remove().outcome;
            if (outcome != WRITTEN_OFF) {
                return OptionalInt.of(outcome);
            }
        }
        return OptionalInt.empty();
    }

    /** Returns, in ascending order, the auctions that were bid in and whose outcomes have not yet been reported. */
    public LongStream awaitedAuctions() {
        return unsettled.keySet().stream()
                .filter(auction -> actionIn(auction) != 0)
                .mapToLong(Long::longValue)
                .sorted();
    }

    public void save(StateWriter out) {
        List<BidRecord> bids = Stream.concat(
                        queues.stream().flatMap(Collection::stream),
                        unsettled.values().stream().filter(bid -> bid.action == 0))
                .filter(bid -> bid.outcome != WRITTEN_OFF)
                .sorted(Comparator.comparingLong(bid -> bid.auction))
                .toList();
        out.writeLong(opened);
        out.writeLong(writtenOff);
        out.writeInt(bids.size());
        for (BidRecord bid : bids) {
            out.writeLong(bid.auction);
            out.writeInt(bid.action);
            out.writeInt(bid.outcome);
        }
    }

    public void restore(StateReader in) {
        opened = in.readLong(0, Long.MAX_VALUE - 1);
        writtenOff = in.readLong(0, opened);
        long auction = 0;
        for (int left = in.readInt(0, Integer.MAX_VALUE); left > 0; left--) {
            auction = in.readLong(auction + 1, opened);
            int action = in.readInt(0, queues.size() - 1);
            int outcome = in.readInt(AWAITED, GREATEST_OUTCOME);
            if (outcome == AWAITED && isOverdue(auction)) {
                throw in.error("auction " + auction + " is still awaited, though it is later than the patience allows");
            }
            add(new BidRecord(auction, action, outcome));
        }
    }

    private void add(BidRecord bid) {
        if (bid.outcome == AWAITED) {
            unsettled.put(bid.auction, bid);
        }
        if (bid.action != 0) {
            queues.get(bid.action).add(bid);
        }
    }

    private BidRecord unsettled(long auction) {
        BidRecord bid = unsettled.get(auction);
        if (bid != null) {
            return bid;
        }
        if (auction < 1 || auction > opened) {
            throw new BadInputException("auction " + auction + " is unknown: " + opened + " have been opened");
        }
        throw new BadInputException("auction " + auction + " is already settled"
                + (isOverdue(auction) ? ", or was written off for being over " + patience + " auctions late" : ""));
    }

    private boolean isOverdue(long auction) {
        return opened - auction > patience;
    }
}
