package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.random.Multinomial;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;

/**
 * Leaps for a {@link CycleLearner}. It finds how many cycles the learner is sure to repeat, and draws the totals of
 * those cycles at once from multinomial distributions.
 */
final class CycleLeap implements BlockPlayer {
    /**
     * The fewest cycles that a block may have. Finding and drawing a shorter block would take longer than playing its
     * periods singly.
     */
    private static final int LEAST_CYCLES = 128;

    /** Sampling one binomial count takes about as long as drawing this many single outcomes. */
    private static final int DRAWS_PER_BINOMIAL = 40;

    private final MatchState match;
    private final CycleLearner learner;
    private final Menu menu;
    private final Envelope envelope;
    private final Multinomial[] samplers;
    private final CycleDraws draws;
    private final long[] counts;
    private final int leastCycles;
    private long lastCycles = Game.MAX_HORIZON;

    CycleLeap(MatchState match, CycleLearner learner, Menu menu) {
        this.match = match;
        this.learner = learner;
        this.menu = menu;
        envelope = Envelope.of(menu, match.type());
        samplers = new Multinomial[menu.actions()];
        int mostOutcomes = 0;
        for (int action = 0; action < samplers.length; action++) {
            Lottery lottery = menu.lottery(action);
            samplers[action] = new Multinomial(lottery.size(), lottery::probability);
            mostOutcomes = Math.max(mostOutcomes, lottery.size());
        }
        counts = new long[mostOutcomes];
        draws = new CycleDraws(menu, match);
        leastCycles = match.takesEveryBlock() ? 1 : LEAST_CYCLES;
    }

    @Override
    public int playBlock(long limit, int watchedAction, Tallies block) {
        int length = Cycles.length(learner, match);
        if (!Cycles.canStartBlock(learner, match, watchedAction)) {
            return Game.NO_ACTION;
        }
        // A block stops soon after the next checkpoint (a period at which running totals may be recorded), even if
        // nothing is being recorded. Otherwise recording would change the blocks, and so the random draws.
        long toCheckpoint = Math.max(leastCycles, (match.untilCheckpoint() + length - 1) / length);
        long most = Math.min(limit, learner.plannedUntil() - match.played()) / length;
        long cycles = safeCycles(Math.min(toCheckpoint, most));
        if (cycles == 0) {
            return Game.NO_ACTION;
        }
        for (int position = 0; position < length; position++) {
            draw(learner.actionAt(position), cycles, block);
        }
        int lastAction = learner.actionAt(length - 1);
        learner.observeBlock(match.played() + cycles * length, block);
        return lastAction;
    }

    @Override
    public long periodsToStep(long blockPeriods) {
        if (blockPeriods > 0) {
            return 0;
        }
        int unfinished = learner.periodsToCycleStart();
        return unfinished > 0 ? unfinished : (long) leastCycles * learner.cycleLength();
    }

    /**
     * Returns a number of times, up to {@code most}, that the learner is sure to repeat its cycle of actions, or 0 if
     * that is too few for drawing them at once to save time. It starts from the number that it found last time and
     * doubles or halves it, so the result is within a factor of two of the greatest safe number.
     */
    private long safeCycles(long most) {
        if (most < leastCycles) {
            return 0;
        }
        long cycles = Math.min(most, lastCycles);
        if (learner.keepsCycle(envelope, cycles)) {
            while (cycles < most && learner.keepsCycle(envelope, Math.min(most, 2 * cycles))) {
                cycles = Math.min(most, 2 * cycles);
            }
        } else {
            do {
                cycles /= 2;
            } while (cycles >= leastCycles && !learner.keepsCycle(envelope, cycles));
        }
        lastCycles = Math.max(cycles, leastCycles);
        return cycles < leastCycles ? 0 : cycles;
    }

    private void draw(int action, long plays, Tallies block) {
        Lottery lottery = menu.lottery(action);
        if (plays < (lottery.size() - 1L) * Math.min(DRAWS_PER_BINOMIAL, leastCycles)) {
            draws.add(position -> action, 1, plays, block);
            return;
        }
        samplers[action].sample(match.random(), plays, counts);
        for (int i = 0; i < lottery.size(); i++) {
            block.addOutcome(action, lottery.outcome(i), counts[i]);
        }
    }
}
