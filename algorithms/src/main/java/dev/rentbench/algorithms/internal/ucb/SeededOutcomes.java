package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.core.Menu;
import dev.rentbench.core.random.Multinomial;
import dev.rentbench.core.spi.Tallies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Each action's future outcomes under one menu, fixed by a seed but worked out only where they are needed. They form a
 * tree of {@link UnorderedPlays}, each split by its own seed, so they can be read again and only one path from the root
 * is ever in memory.
 */
final class SeededOutcomes {
    /** A test of an action's index, which a greater total payoff at the same count never fails sooner. */
    interface IndexTest {
        boolean passes(long payoff, long plays);
    }

    private final Menu menu;
    private final long type;
    private final Multinomial[] samplers;
    private final long[] seeds;
    private final List<UnorderedPlays> path = new ArrayList<>();
    private final Tallies origin;
    private long length;

    SeededOutcomes(Menu menu, long type) {
        this.menu = menu;
        this.type = type;
        samplers = new Multinomial[menu.actions()];
        Arrays.setAll(
                samplers, action -> new Multinomial(menu.lottery(action).size(), menu.lottery(action)::probability));
        seeds = new long[menu.actions()];
        origin = new Tallies(menu.actions());
    }

    /** Seeds so many new outcomes for each action, which follow the plays in {@code history}. */
    void renew(Tallies history, long length, UniformRandomProvider random) {
        origin.copyFrom(history);
        this.length = length;
        Arrays.setAll(seeds, action -> random.nextLong());
    }

    /**
     * Plays the action for as long as its index passes the test, and at most {@code most} times.
     *
     * @param state the history so far, plays from these outcomes included; the new plays are added to it
     * @return the number of new plays
     */
    long playWhile(int action, IndexTest test, long most, Tallies state) {
        long before = state.plays(action);
        if (test.passes(state.payoff(action, type), before)) {
            UniformRandomProvider random = new SplitMix64(seeds[action]);
            batchAt(0).draw(menu.lottery(action), samplers[action], length, random);
            new Run(action, test, before + most, state).through(0, random.nextLong(), origin.plays(action));
        }
        return state.plays(action) - before;
    }

    private UnorderedPlays batchAt(int depth) {
        if (depth == path.size()) {
            path.add(new UnorderedPlays(type));
        }
        return path.get(depth);
    }

    private final class Run {
        private final int action;
        private final IndexTest test;
        private final long lastPlay;
        private final Tallies state;

        Run(int action, IndexTest test, long lastPlay, Tallies state) {
            this.action = action;
            this.test = test;
            this.lastPlay = lastPlay;
            this.state = state;
        }

        /** Plays on through the batch at this depth, which follows play {@code start}; false if it stops inside. */
        boolean through(int depth, long seed, long start) {
            UnorderedPlays batch = batchAt(depth);
            long plays = state.plays(action);
            long end = start + batch.plays();
            if (end <= plays) {
                return true;
            }
            if (start == plays) {
                long payoff = state.payoff(action, type);
                if (plays == lastPlay || !test.passes(payoff, plays)) {
                    return false;
                }
                if (end <= lastPlay && (batch.plays() == 1 || passesThroughout(batch, payoff, plays))) {
                    state.add(action, batch.plays(), batch.won(), batch.paid());
                    return true;
                }
            }
            UniformRandomProvider random = new SplitMix64(seed);
            batch.split(random);
            UnorderedPlays part = batchAt(depth + 1);
            part.becomePart(batch, true);
            long middle = start + part.plays();
            if (!through(depth + 1, random.nextLong(), start)) {
                return false;
            }
            part.becomePart(batch, false);
            return through(depth + 1, random.nextLong(), middle);
        }

        /** Along a straight line of totals the index has no interior minimum, so the two ends decide. */
        private boolean passesThroughout(UnorderedPlays batch, long payoff, long plays) {
            long lowest = payoff - batch.deepestDip();
            return test.passes(lowest, plays) && test.passes(lowest + batch.payoff(), plays + batch.plays());
        }
    }
}
