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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The auctions that can still be settled, and for each action those that the learner has not heard of.
 *
 * <p>A queue is in the order of its auctions and not of their outcomes' arrival, so that losses which are reported sooner
 * than wins do not skew what the learner sees. Action 0 has a known outcome, and its queue stays empty.
 */
public final class OutcomeQueues {
    // In place of an outcome.
    private static final int AWAITED = -1;
    private static final int WRITTEN_OFF = -2;

    private static final int GREATEST_OUTCOME = Outcome.of(true, Money.MAX_PRICE);

    private static final class Ticket {
        final long auction;
        final int action;
        int outcome;

        Ticket(long auction, int action, int outcome) {
            this.auction = auction;
            this.action = action;
            this.outcome = outcome;
        }
    }

    private final int patience;
    private final List<Queue<Ticket>> queues;
    private final Map<Long, Ticket> unsettled = new HashMap<>();
    private long opened;
    private long writtenOff;

    public OutcomeQueues(int actions, int patience) {
        this.patience = patience;
        queues = Stream.<Queue<Ticket>>generate(ArrayDeque::new).limit(actions).toList();
    }

    public long opened() {
        return opened;
    }

    public long writtenOff() {
        return writtenOff;
    }

    /** Gives up on the one auction that the next would put beyond patience. */
    public void writeOffOverdue() {
        Ticket overdue = unsettled.remove(opened - patience);
        if (overdue != null && overdue.action != 0) {
            overdue.outcome = WRITTEN_OFF;
            writtenOff++;
        }
    }

    /** Returns the new auction's number. */
    public long open(int action) {
        add(new Ticket(++opened, action, AWAITED));
        return opened;
    }

    /** The action of an auction that can be settled. Any other is refused. */
    public int actionIn(long auction) {
        return unsettled(auction).action;
    }

    public void settle(long auction, int outcome) {
        unsettled(auction).outcome = outcome;
        unsettled.remove(auction);
    }

    /** Removes the action's oldest outcome, if that has arrived. */
    OptionalInt take(int action) {
        Queue<Ticket> queue = queues.get(action);
        while (!queue.isEmpty() && queue.element().outcome != AWAITED) {
            int outcome = queue.remove().outcome;
            if (outcome != WRITTEN_OFF) {
                return OptionalInt.of(outcome);
            }
        }
        return OptionalInt.empty();
    }

    /** The action of each auction whose outcome the learner needs and that has none yet. */
    public SortedMap<Long, Integer> awaited() {
        SortedMap<Long, Integer> awaited = new TreeMap<>();
        for (Ticket ticket : unsettled.values()) {
            if (ticket.action != 0) {
                awaited.put(ticket.auction, ticket.action);
            }
        }
        return awaited;
    }

    public void save(StateWriter out) {
        List<Ticket> tickets = Stream.concat(
                        queues.stream().flatMap(Collection::stream),
                        unsettled.values().stream().filter(ticket -> ticket.action == 0))
                .filter(ticket -> ticket.outcome != WRITTEN_OFF)
                .sorted(Comparator.comparingLong(ticket -> ticket.auction))
                .toList();
        out.writeLong(opened);
        out.writeLong(writtenOff);
        out.writeInt(tickets.size());
        for (Ticket ticket : tickets) {
            out.writeLong(ticket.auction);
            out.writeInt(ticket.action);
            out.writeInt(ticket.outcome);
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
                throw in.error("auction " + auction + " is awaited beyond patience");
            }
            add(new Ticket(auction, action, outcome));
        }
    }

    private void add(Ticket ticket) {
        if (ticket.outcome == AWAITED) {
            unsettled.put(ticket.auction, ticket);
        }
        if (ticket.action != 0) {
            queues.get(ticket.action).add(ticket);
        }
    }

    private Ticket unsettled(long auction) {
        Ticket ticket = unsettled.get(auction);
        if (ticket != null) {
            return ticket;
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
