package dev.rentbench.core.internal.tau;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Plays a learner's {@link TauModel} under one menu. Each block runs as far as the tolerance allows, or to the next
 * play of a rare action, whose waiting time follows that action's trend.
 */
public final class TauLeap implements BlockPlayer {
    /** A block costs about as much as stepping this many periods. */
    private static final int BLOCK_COST = 16;

    /** What a block counts for, in single periods. */
    private static final int WORK_PER_ACTION = 4;

    /** What long blocks have saved pays for this many short ones at most, before the engine goes back to stepping. */
    private static final int MOST_BLOCKS_ON_CREDIT = 64;

    /** Each attempt that finds the blocks too short doubles the periods stepped before the next, up to this. */
    private static final int LONGEST_PAUSE = 4096;

    /** Between two reports of progress. */
    private static final int MOST_BLOCKS = 1 << 14;

    /** Where rare actions are together likelier than this, a waiting time says little, and one period is drawn. */
    private static final double MOST_RARE_SHARE = 0.2;

    /** While a trend adds under this to a log-probability, the probability stays below twice its start. */
    private static final double DOUBLING = 0.69;

    private final MatchState match;
    private final TauModel model;
    private final Averaging averaging;
    private final Chances chances;
    private final BlockDraws draws;
    private final ZigguratSampler.Exponential exponential;
    private final int blockCost;
    private double credit;
    private long pause;
    private long periodsToStep;

    /** The action that the last block ended with, if that was played alone. */
    private int loneAction;

    public TauLeap(MatchState match, TauLeapingLearner learner, Menu menu, double tolerance) {
        this.match = match;
        model = learner.tauModel(Envelope.of(menu, match.type()));
        averaging = new Averaging(match.game(), tolerance);
        chances = new Chances(menu.actions(), tolerance, averaging);
        draws = new BlockDraws(menu, match.type(), match.random(), chances);
        exponential = ZigguratSampler.Exponential.of(match.random());
        blockCost = match.takesEveryBlock() ? 2 : BLOCK_COST;
        pause = blockCost;
    }

    @Override
    public int playBlock(long limit, int watchedAction, Tallies totals) {
        boolean watches = watchedAction != Game.NO_ACTION;
        // The period after a play of the watched action is stepped, so that the principal sees any repeat.
        periodsToStep = 1;
        if (watches && match.lastAction() == watchedAction) {
            return Game.NO_ACTION;
        }
        periodsToStep = 0;
        // Every match pauses at the checkpoints, so keeping its story cannot change its draws.
        long end = match.played() + Math.min(limit, match.untilCheckpoint());
        long played = match.played();
        loneAction = Game.NO_ACTION;
        model.takeOver();
        for (int blocks = 0;
                played < end && blocks < MOST_BLOCKS && !(watches && loneAction == watchedAction);
                blocks++) {
            match.addWork((long) WORK_PER_ACTION * totals.actions());
            averaging.beforeBlock(model, watchedAction);
            if (!chances.refresh(model, played, watchedAction)) {
                throw match.learnerFault(
                        "forecast probabilities that sum to " + chances.total() + " after period " + played);
            }
            if (!isWorthABlock()) {
                break;
            }
            played = playOneBlock(played, Math.min(end - played, averaging.periodsLeft()), totals);
        }
        if (played == match.played()) {
            return Game.NO_ACTION;
        }
        model.handBack();
        return draws.drawLastAction();
    }

    @Override
    public long periodsToStep(long blockPeriods) {
        return periodsToStep;
    }

    /** Goes by the block's expected length and never by its drawn one, which would bias the draws. */
    private boolean isWorthABlock() {
        double expected = Math.min(chances.longestBlock(), 1 / chances.rareShare());
        credit += expected - blockCost;
        if (credit >= MOST_BLOCKS_ON_CREDIT * blockCost) {
            credit = MOST_BLOCKS_ON_CREDIT * blockCost;
            pause = blockCost;
        } else if (credit < 0) {
            credit = 0;
            periodsToStep = pause;
            pause = Math.min(2 * pause, LONGEST_PAUSE);
            return false;
        }
        return true;
    }

    /** Returns the periods played after it. */
    private long playOneBlock(long played, long limit, Tallies totals) {
        long length = Math.min(limit, (long) chances.longestBlock());
        if (length <= 1 || chances.rareShare() > MOST_RARE_SHARE) {
            loneAction = drawAction();
            length = 0;
        } else {
            length = periodsBeforeRarePlay(length);
        }
        if (length > 0) {
            draws.drawBulk(length, totals);
            show(played + length);
        }
        if (loneAction == Game.NO_ACTION) {
            return played + length;
        }
        draws.drawOne(loneAction, length, totals);
        show(played + length + 1);
        return played + length + 1;
    }

    private void show(long lastPeriod) {
        model.update(lastPeriod, draws);
        averaging.record(draws);
    }

    /** At most {@code length}. If it is less, the rare action that comes next is left in {@link #loneAction}. */
    private long periodsBeforeRarePlay(long length) {
        loneAction = Game.NO_ACTION;
        double share = chances.rareShare();
        // A chance of Q in each period is a rate of −ln(1 − Q) in continuous time.
        double perChance = 1 + share * (1.0 / 2 + share * (1.0 / 3));
        double first = (double) length;
        for (int action = 0; action < chances.rare.length; action++) {
            if (chances.rare[action] && chances.probabilities[action] > 0) {
                double trend = chances.trends[action];
                double steadyWait = exponential.sample() / (chances.probabilities[action] * perChance);
                if (steadyWait < 2 * first || trend * first > DOUBLING) {
                    double wait = waitAlongTrend(steadyWait, trend);
                    if (wait < first) {
                        first = wait;
                        loneAction = action;
                    }
                }
            }
        }
        return (long) first;
    }

    /** The time in which a rate that grows by the trend adds up to what a steady one does in {@code steadyWait}. */
    private static double waitAlongTrend(double steadyWait, double trend) {
        if (trend == 0) {
            return steadyWait;
        }
        // A period's probability is that of its start, half a period behind the continuous rate.
        double growth = trend * steadyWait * (1 + trend / 2);
        return growth <= -1 ? Double.POSITIVE_INFINITY : PortableMath.log1p(growth) / trend;
    }

    private int drawAction() {
        double rest = match.random().nextDouble();
        int chosen = 0;
        for (int action = 0; action < chances.probabilities.length && rest >= 0; action++) {
            if (chances.probabilities[action] > 0) {
                chosen = action;
                rest -= chances.probabilities[action];
            }
        }
        return chosen;
    }
}
