package dev.rentbench.audit.claims;

import static dev.rentbench.audit.claims.ClaimSetup.ACTIONS;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A principal without randomness that takes the 8ρ lemma's three terms to their limits at once.
 *
 * <p>In its first m plays, action 1 is free and action 2 sells at a gap. After that both charge the highest price and
 * win every second play, so allocation and payment reach the edge of the trigger's band together. It does not know
 * where that edge is: the learner has to stop it.
 */
final class BandEdgeDrift {
    /** The highest type, for which a drift in allocation counts most. */
    private static final long TYPE = Money.MAX_PRICE - 1;

    /** The drift lasts this many times ρ·m passes, about twice what it takes to reach the edge. */
    private static final int DRIFT_LENGTH = 8;

    private static final int BEST = 1;
    private static final int WORSE = 2;

    private final long horizon;
    private final long baselinePlays;
    private final double radius;
    private final long gap;

    /**
     * What the worse action's plays show, in multiples of ρ. Both are 0 if it was not played.
     *
     * @param shortfall by how much it trailed the best in the baseline
     * @param terms the greatest sum of the two actions' drifts in mean payoff and the best's remaining lead, which is
     *     the lemma's bound on the shortfall
     */
    record Reach(double shortfall, double terms) {}

    /** Takes the gap in multiples of ρ, and rounds it down to a legal price. */
    BandEdgeDrift(long horizon, double gapInRadii) {
        Baseline baseline = ClaimSetup.against("ue-se-t", horizon).baseline();
        this.horizon = horizon;
        baselinePlays = baseline.periods() / ACTIONS;
        radius = baseline.radius();
        gap = Math.min(Money.MAX_PRICE, (long) (gapInRadii * radius));
    }

    /** Counts plays from the given pass after the baseline, the first being 1. */
    Reach against(String learner, int fromPass) {
        // A play is decided on the samples before it.
        return LongStream.range(baselinePlays + fromPass - 1, playsOfWorse(learner))
                .mapToDouble(this::terms)
                .max()
                .stream()
                .mapToObj(terms -> new Reach((double) gap / radius, terms / radius))
                .findFirst()
                .orElse(new Reach(0, 0));
    }

    /** Steps the learner itself, since no principal of the catalogue can alternate wins. */
    private long playsOfWorse(String name) {
        Learner learner = Learners.named(name).create(new Agent(new Game(ACTIONS, horizon), TYPE, new SplitMix64(1L)));
        long passes = baselinePlays + (long) (DRIFT_LENGTH * radius / Money.UNIT * (double) baselinePlays);
        long[] plays = new long[ACTIONS];
        for (long period = 1; period <= ACTIONS * passes && plays[WORSE] < passes; period++) {
            int action = learner.act(period);
            long n = ++plays[action];
            if (action == 0) {
                learner.observe(period, action, 0, 0);
            } else {
                learner.observe(period, action, (int) (won(n) - won(n - 1)), paid(action, n) - paid(action, n - 1));
            }
        }
        return plays[WORSE];
    }

    private double terms(long plays) {
        return drift(BEST, plays)
                + Math.max(0, meanPayoff(BEST, plays) - meanPayoff(WORSE, plays))
                + drift(WORSE, plays);
    }

    private double drift(int action, long plays) {
        return Math.abs(meanPayoff(action, plays) - meanPayoff(action, baselinePlays));
    }

    private double meanPayoff(int action, long plays) {
        return (double) (TYPE * won(plays) - paid(action, plays)) / (double) plays;
    }

    /** In all, over either selling action's first so many plays. */
    private long won(long plays) {
        return Math.min(plays, baselinePlays) + Math.max(0, plays - baselinePlays) / 2;
    }

    private long paid(int action, long plays) {
        return Math.min(plays, baselinePlays) * (action == WORSE ? gap : 0)
                + Math.max(0, plays - baselinePlays) * Money.MAX_PRICE;
    }
}
