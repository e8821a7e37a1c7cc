package dev.rentbench.core.internal.tau;

import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.DrawnBlock;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws the plays and outcomes of a tau-leap block, and adds them to the given totals. It then serves as the {@link
 * DrawnBlock} from which the learner's model reads that block.
 */
final class BlockDraws implements DrawnBlock {
    private static final int KINDS = CoarseLottery.MOST_OUTCOMES;

    /** For x within this distance of 0, three terms of a series give {@link #meanGrowth} to within 1e-4. */
    private static final double SMALL_GROWTH = 0.13;

    private final Menu menu;
    private final long type;
    private final UniformRandomProvider random;
    private final QuickBinomial binomial;
    private final Forecast forecast;

    // These describe each action's CoarseLottery. The first is its number of outcomes. The other two have KINDS
    // elements for each action: the outcomes, and the probability of each given that no earlier one came up.
    private final int[] sizes;
    private final int[] coarseOutcomes;
    private final double[] conditionals;

    private final long[] plays;
    private final long[] payoffs;
    private final long[] times;
    private final double[] probabilities;
    private long periods;
    private int loneAction = Game.NO_ACTION;
    private int loneOutcome;

    BlockDraws(Menu menu, long type, UniformRandomProvider random, Forecast forecast) {
        this.menu = menu;
        this.type = type;
        this.random = random;
        this.forecast = forecast;
        binomial = new QuickBinomial(random);
        int actions = menu.actions();
        sizes = new int[actions];
        coarseOutcomes = new int[actions * KINDS];
        conditionals = new double[actions * KINDS];
        plays = new long[actions];
        payoffs = new long[actions];
        times = new long[actions * KINDS];
        probabilities = new double[actions];
        for (int action = 0; action < actions; action++) {
            Lottery lottery = CoarseLottery.of(menu.lottery(action));
            sizes[action] = lottery.size();
            double later = 0;
            for (int kind = lottery.size() - 1; kind >= 0; kind--) {
                later += lottery.probability(kind);
                coarseOutcomes[action * KINDS + kind] = lottery.outcome(kind);
                conditionals[action * KINDS + kind] = lottery.probability(kind) / later;
            }
        }
    }

    /**
     * Draws {@code length} periods at once, and adds them to {@code totals}. None of them plays a rare action, meaning
     * one whose plays must be drawn singly. The periods are shared among the other actions at random, by each action's
     * mean probability over those periods, allowing for its forecast growth or decline.
     */
    void drawBulk(long length, Tallies totals) {
        periods = length;
        loneAction = Game.NO_ACTION;
        double rareShare = 0;
        double commonShare = 0;
        int likeliest = Game.NO_ACTION;
        for (int action = 0; action < plays.length; action++) {
            double start = forecast.probabilities[action];
            double mean = start == 0 ? 0 : start * meanGrowth(forecast.trends[action] * (double) (length - 1));
            probabilities[action] = mean;
            if (forecast.rare[action]) {
                rareShare += mean;
            } else {
                commonShare += mean;
                likeliest = likeliest == Game.NO_ACTION || mean > probabilities[likeliest] ? action : likeliest;
            }
        }
        double scale = (1 - rareShare) / commonShare;
        long left = length;
        for (int action = 0; action < plays.length; action++) {
            plays[action] = 0;
            payoffs[action] = 0;
            if (!forecast.rare[action] && action != likeliest) {
                long count = binomial.sample(left, probabilities[action] / commonShare);
                commonShare -= probabilities[action];
                left -= count;
                probabilities[action] *= scale;
                drawOutcomes(action, count, totals);
            }
        }
        probabilities[likeliest] *= scale;
        drawOutcomes(likeliest, left, totals);
    }

    /**
     * Draws the outcome of one period in which the given action is played, and adds it to {@code totals}. It also sets
     * each action's probability to the forecast one, after {@code elapsed} periods of its forecast growth or decline.
     */
    void drawOne(int action, long elapsed, Tallies totals) {
        periods = 1;
        for (int other = 0; other < plays.length; other++) {
            double start = forecast.probabilities[other];
            probabilities[other] = start == 0 ? 0 : start * PortableMath.exp(forecast.trends[other] * (double) elapsed);
            plays[other] = 0;
            payoffs[other] = 0;
        }
        loneAction = action;
        loneOutcome = menu.outcome(action, 1, random.nextLong());
        plays[action] = 1;
        payoffs[action] = Outcome.payoff(loneOutcome, type);
        totals.addOutcome(action, loneOutcome, 1);
    }

    /**
     * Draws which action was played in the block's last period. The order of the block's plays was never drawn, so each
     * play is equally likely to be the last.
     */
    int drawLastAction() {
        long rest = random.nextLong(periods);
        int action = 0;
        while (rest >= plays[action]) {
            rest -= plays[action++];
        }
        return action;
    }

    private void drawOutcomes(int action, long count, Tallies totals) {
        plays[action] = count;
        long left = count;
        for (int at = action * KINDS; at < action * KINDS + sizes[action]; at++) {
            times[at] = binomial.sample(left, conditionals[at]);
            left -= times[at];
            payoffs[action] += times[at] * Outcome.payoff(coarseOutcomes[at], type);
            totals.addOutcome(action, coarseOutcomes[at], times[at]);
        }
    }

    /** Returns the mean of exp(s) as s runs from 0 to x, which is (exp(x) − 1) / x. */
    private static double meanGrowth(double x) {
        return Math.abs(x) < SMALL_GROWTH ? 1 + x * (1.0 / 2 + x * (1.0 / 6)) : (PortableMath.exp(x) - 1) / x;
    }

    @Override
    public long periods() {
        return periods;
    }

    @Override
    public long plays(int action) {
        return plays[action];
    }

    @Override
    public long payoff(int action) {
        return payoffs[action];
    }

    @Override
    public double probability(int action) {
        return probabilities[action];
    }

    @Override
    public int outcomeKinds(int action) {
        if (plays[action] == 0) {
            return 0;
        }
        return action == loneAction ? 1 : sizes[action];
    }

    @Override
    public int outcome(int action, int kind) {
        return action == loneAction ? loneOutcome : coarseOutcomes[action * KINDS + kind];
    }

    @Override
    public long times(int action, int kind) {
        return action == loneAction ? 1 : times[action * KINDS + kind];
    }

    @Override
    public boolean isHeld(int action) {
        return forecast.isHeld(action);
    }
}
