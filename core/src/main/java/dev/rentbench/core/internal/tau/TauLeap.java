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
 * Tau-leaps a learner through its {@link TauModel} while one menu holds. Each call of {@link #playBlock} plays a series
 * of smaller blocks. Each of those runs as far as the tolerance allows, or until a rare action is played. The wait for
 * a rare action is drawn with its probability changing along its trend.
 */
public final class TauLeap implements BlockPlayer {
    /** Drawing one block takes about as long as playing this many single periods. */
    private static final int BLOCK_COST = 16;

    /** The work that one block counts for, for each action of the game, in units of one single period. */
    private static final int WORK_PER_ACTION = 4;

    /**
     * Long blocks save time, which is kept as credit that lets the engine continue through some blocks that are too
     * short to pay. The credit is capped at the cost of this many blocks. When it runs out, the engine plays single
     * periods.
     */
    private static final int MOST_BLOCKS_ON_CREDIT = 64;

    /**
     * Each time the blocks turn out too short to save time, the number of single periods played before the next attempt
     * doubles, up to this limit.
     */
    private static final int LONGEST_PAUSE = 4096;

    /**
     * The most blocks in one call of {@link #playBlock}. Progress is reported only between calls, so this keeps the
     * reports frequent.
     */
    private static final int MOST_BLOCKS = 1 << 14;

    /**
     * If the rare actions together have a higher probability than this, one of them will be played almost at once. The
     * engine then draws a single period instead of a waiting time.
     */
    private static final double MOST_RARE_SHARE = 0.2;

    /**
     * This is just under ln 2. A probability whose logarithm rises by at most this much stays below twice its starting
     * value.
     */
    private static final double DOUBLING = 0.69;

    /** If a model's probabilities sum to further than this from 1, the model is reported as faulty. */
    private static final double MOST_SUM_ERROR = 0.01;

    private final MatchState match;
    private final TauModel model;
    private final HoveringActions hovering;
    private final Forecast forecast;
    private final BlockDraws draws;
    private final ZigguratSampler.Exponential exponential;
    private final int blockCost;
    private double credit;
    private long pause;
    private long periodsToStep;

    /**
     * The action of the single period that ended the latest block, or {@link Game#NO_ACTION} if that block had only
     * plays in bulk.
     */
    private int loneAction;

    public TauLeap(MatchState match, TauLeapingLearner learner, Menu menu, double tolerance) {
        this.match = match;
        model = learner.tauModel(Envelope.of(menu, match.type()));
        hovering = new HoveringActions(match.game(), tolerance);
        forecast = new Forecast(menu.actions(), tolerance, hovering);
        draws = new BlockDraws(menu, match.type(), match.random(), forecast);
        exponential = ZigguratSampler.Exponential.of(match.random());
        blockCost = match.takesEveryBlock() ? 2 : BLOCK_COST;
        pause = blockCost;
    }

    @Override
    public int playBlock(long limit, int watchedAction, Tallies totals) {
        boolean watches = watchedAction != Game.NO_ACTION;
        // The seller may react if watchedAction is played twice in a row. So the period after a play of that action is
        // played singly, which lets the seller see a repeat at once.
        periodsToStep = 1;
        if (watches && match.lastAction() == watchedAction) {
            return Game.NO_ACTION;
        }
        periodsToStep = 0;
        // Blocks end at the next checkpoint (a period at which running totals may be recorded), even if nothing is
        // being recorded. Otherwise recording would change the blocks, and so the random draws.
        long end = match.played() + Math.min(limit, match.untilCheckpoint());
        long played = match.played();
        loneAction = Game.NO_ACTION;
        model.takeOver();
        for (int blocks = 0;
                played < end && blocks < MOST_BLOCKS && !(watches && loneAction == watchedAction);
                blocks++) {
            match.addWork((long) WORK_PER_ACTION * totals.actions());
            hovering.beforeBlock(model, watchedAction);
            double total = forecast.refresh(model, played, watchedAction);
            if (!(Math.abs(total - 1) <= MOST_SUM_ERROR)) {
                throw match.learnerFault("forecast probabilities that sum to " + total + " after period " + played);
            }
            if (!isWorthABlock()) {
                break;
            }
            played = playOneBlock(played, Math.min(end - played, hovering.periodsLeft()), totals);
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

    /**
     * Returns whether drawing blocks of many periods is still faster than playing single periods, and if not, sets how
     * many periods to play singly. The time that long blocks save is kept as credit, which pays for some short ones. It
     * judges by the next block's expected length, because rejecting a block for the length that was drawn would bias
     * the results.
     */
    private boolean isWorthABlock() {
        double expected = Math.min(forecast.longestBlock(), 1 / forecast.rareShare());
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

    /**
     * Plays one block of at most {@code limit} periods after period {@code played}, and returns the number of the
     * block's last period.
     */
    private long playOneBlock(long played, long limit, Tallies totals) {
        long length = Math.min(limit, (long) forecast.longestBlock());
        if (length <= 1 || forecast.rareShare() > MOST_RARE_SHARE) {
            loneAction = drawAction();
            length = 0;
        } else {
            length = periodsBeforeRarePlay(length);
        }
        if (length > 0) {
            draws.drawBulk(length, totals);
            updateModel(played + length);
        }
        if (loneAction != Game.NO_ACTION) {
            draws.drawOne(loneAction, length, totals);
            length++;
            updateModel(played + length);
        }
        return played + length;
    }

    private void updateModel(long lastPeriod) {
        model.update(lastPeriod, draws);
        hovering.record(draws);
    }

    /**
     * Draws how many periods pass, up to {@code length}, before the learner plays a rare action, meaning one whose
     * plays must be drawn singly. If one is played sooner than that, {@link #loneAction} is set to that action.
     */
    private long periodsBeforeRarePlay(long length) {
        loneAction = Game.NO_ACTION;
        double share = forecast.rareShare();
        // A probability Q in each period matches a rate of −ln(1 − Q) = Q·(1 + Q/2 + Q²/3 + ...) in continuous time.
        // Multiplying by this factor, with Q = share, therefore turns a probability into a rate.
        double perChance = 1 + share * (1.0 / 2 + share * (1.0 / 3));
        double first = (double) length;
        for (int action = 0; action < forecast.rare.length; action++) {
            if (forecast.rare[action] && forecast.probabilities[action] > 0) {
                double trend = forecast.trends[action];
                double steadyWait = exponential.sample() / (forecast.probabilities[action] * perChance);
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

    /**
     * Converts a waiting time that was drawn for a constant rate into the waiting time for a rate whose logarithm
     * changes by {@code trend} in each period. Returns infinity if the rate falls so fast that the event never happens.
     */
    private static double waitAlongTrend(double steadyWait, double trend) {
        if (trend == 0) {
            return steadyWait;
        }
        // A period's probability is the one at its start, so it lags the continuous rate by half a period. The last
        // factor corrects for that lag.
        double growth = trend * steadyWait * (1 + trend / 2);
        return growth <= -1 ? Double.POSITIVE_INFINITY : PortableMath.log1p(growth) / trend;
    }

    private int drawAction() {
        double rest = match.random().nextDouble();
        int chosen = 0;
        for (int action = 0; action < forecast.probabilities.length && rest >= 0; action++) {
            if (forecast.probabilities[action] > 0) {
                chosen = action;
                rest -= forecast.probabilities[action];
            }
        }
        return chosen;
    }
}
