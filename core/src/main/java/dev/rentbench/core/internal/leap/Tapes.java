package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.random.Multinomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Each action's future outcomes under one menu, fixed by a seed but worked out only where someone looks. A tape is a
 * tree of {@link Batch}es, each split by its own seed, so it can be read again and only one path is ever in memory.
 */
final class Tapes {
    /** A test of an action's index, which a greater total payoff at the same count never fails sooner. */
    interface Bar {
        boolean clearedBy(long payoff, long plays);
    }

    private final Menu menu;
    private final long type;
    private final Multinomial[] samplers;
    private final long[] seeds;
    private final List<Batch> path = new ArrayList<>();
    private final Tallies origin;
    private long length;

    Tapes(Menu menu, long type) {
        this.menu = menu;
        this.type = type;
        samplers = new Multinomial[menu.actions()];
        Arrays.setAll(samplers, action -> new Multinomial(menu.lottery(action)));
        seeds = new long[menu.actions()];
        origin = new Tallies(menu.actions());
    }

    /** Starts new tapes of this length, which follow the plays in {@code history}. */
    void renew(Tallies history, long length, UniformRandomProvider random) {
        origin.copyFrom(history);
        this.length = length;
        Arrays.setAll(seeds, action -> random.nextLong());
    }

    /**
     * Plays the action for as long as its index clears the bar, and at most {@code most} times.
     *
     * @param state the history so far, plays from this tape included; the new plays are added to it
     * @return the number of new plays
     */
    long playWhile(int action, Bar bar, long most, Tallies state) {
        long before = state.plays(action);
        if (bar.clearedBy(state.payoff(action, type), before)) {
            UniformRandomProvider random = new SplitMix64(seeds[action]);
            batchAt(0).draw(menu.lottery(action), samplers[action], length, random);
            new Run(action, bar, before + most, state).through(0, random.nextLong(), origin.plays(action));
        }
        return state.plays(action) - before;
    }

    private Batch batchAt(int depth) {
        if (depth == path.size()) {
            path.add(new Batch(type));
        }
        return path.get(depth);
    }

    private final class Run {
        private final int action;
        private final Bar bar;
        private final long lastPlay;
        private final Tallies state;

        Run(int action, Bar bar, long lastPlay, Tallies state) {
            this.action = action;
            this.bar = bar;
            this.lastPlay = lastPlay;
            this.state = state;
        }

        /** Plays on through the batch at this depth, which follows play {@code start}; false if it stops inside. */
        boolean through(int depth, long seed, long start) {
            Batch batch = batchAt(depth);
            long plays = state.plays(action);
            long end = start + batch.plays();
            if (end <= plays) {
                return true;
            }
            if (start == plays) {
                long payoff = state.payoff(action, type);
                if (plays == lastPlay || !bar.clearedBy(payoff, plays)) {
                    return false;
                }
                if (end <= lastPlay && (batch.plays() == 1 || clearsThroughout(batch, payoff, plays))) {
                    state.add(action, batch.plays(), batch.won(), batch.paid());
                    return true;
                }
            }
            UniformRandomProvider random = new SplitMix64(seed);
            batch.split(random);
            Batch part = batchAt(depth + 1);
            part.becomePart(batch, true);
            long middle = start + part.plays();
            if (!through(depth + 1, random.nextLong(), start)) {
                return false;
            }
            part.becomePart(batch, false);
            return through(depth + 1, random.nextLong(), middle);
        }

        /** Along a straight line of totals the index has no interior minimum, so the two ends decide. */
        private boolean clearsThroughout(Batch batch, long payoff, long plays) {
            long lowest = payoff - batch.sag();
            return bar.clearedBy(lowest, plays) && bar.clearedBy(lowest + batch.payoff(), plays + batch.plays());
        }
    }
}
