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
 * The sequence of each action's future outcomes under one menu, which is fixed by a seed but computed only where it is
 * needed. A sequence is a binary tree of {@link UnorderedPlays}, in which each node has its own seed for splitting into
 * an earlier and a later part. The same outcomes can therefore be read again, although only one path from the root is
 * ever in memory.
 */
final class SeededOutcomes {
    /**
     * Tests whether an action's index, the upper confidence bound that follows from its total payoff and plays, is high
     * enough for it to be played again. If a total payoff passes, every greater total with the same number of plays
     * must pass too.
     */
    interface IndexTest {
        boolean passes(long payoff, long plays);
    }

    /** One call of {@link #playWhile}, which may bring the action's count of plays up to {@code lastPlay} at most. */
    private record Run(int action, IndexTest test, long lastPlay, Tallies state) {}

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

    /** Starts a new random sequence of {@code length} outcomes for each action, after the plays in {@code history}. */
    void renew(Tallies history, long length, UniformRandomProvider random) {
        origin.copyFrom(history);
        this.length = length;
        Arrays.setAll(seeds, action -> random.nextLong());
    }

    /**
     * Plays the action for as long as its index passes the test, and at most {@code most} times.
     *
     * @param state the tallies so far, including earlier plays from these outcomes; the new plays are added to it
     * @return the number of new plays
     */
    long playWhile(int action, IndexTest test, long most, Tallies state) {
        long before = state.plays(action);
        if (test.passes(state.payoff(action, type), before)) {
            UniformRandomProvider random = new SplitMix64(seeds[action]);
            batchAt(0).draw(menu.lottery(action), samplers[action], length, random);
            playBatch(new Run(action, test, before + most, state), 0, random.nextLong(), origin.plays(action));
        }
        return state.plays(action) - before;
    }

    private UnorderedPlays batchAt(int depth) {
        if (depth == path.size()) {
            path.add(new UnorderedPlays(type));
        }
        return path.get(depth);
    }

    /**
     * Continues the run through one batch of outcomes, which follow the action's play number {@code start}. A batch is
     * played whole if the run's test passes throughout. Otherwise it is split into an earlier and a later part, which
     * are played in turn at the next {@code depth}. Returns false if the run stops before the end of the batch.
     */
    private boolean playBatch(Run run, int depth, long seed, long start) {
        UnorderedPlays batch = batchAt(depth);
        long plays = run.state.plays(run.action);
        long end = start + batch.plays();
        if (end <= plays) {
            return true;
        }
        if (start == plays) {
            long payoff = run.state.payoff(run.action, type);
            if (plays == run.lastPlay || !run.test.passes(payoff, plays)) {
                return false;
            }
            if (end <= run.lastPlay && (batch.plays() == 1 || passesThroughout(run.test, batch, payoff, plays))) {
                run.state.add(run.action, batch.plays(), batch.won(), batch.paid());
                return true;
            }
        }
        UniformRandomProvider random = new SplitMix64(seed);
        batch.split(random);
        UnorderedPlays part = batchAt(depth + 1);
        part.becomePart(batch, true);
        long middle = start + part.plays();
        if (!playBatch(run, depth + 1, random.nextLong(), start)) {
            return false;
        }
        part.becomePart(batch, false);
        return playBatch(run, depth + 1, random.nextLong(), middle);
    }

    /**
     * Returns whether the action's index (upper confidence bound) passes the test after every play of the batch. The
     * running total payoff stays above the straight line from the batch's start to its end, lowered by the deepest dip.
     * Along such a line the index is lowest at one of the ends, so only the two ends are tested.
     */
    private static boolean passesThroughout(IndexTest test, UnorderedPlays batch, long payoff, long plays) {
        long lowest = payoff - batch.deepestDip();
        return test.passes(lowest, plays) && test.passes(lowest + batch.payoff(), plays + batch.plays());
    }
}
