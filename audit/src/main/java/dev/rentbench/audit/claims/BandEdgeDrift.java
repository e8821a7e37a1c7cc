package dev.rentbench.audit.claims;

import static dev.rentbench.audit.claims.ClaimSetup.ACTIONS;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A deterministic principal that tests how tight the paper's 8ρ lemma is. The lemma says that UE-SE-T plays only
 * actions within 8ρ of its baseline's best, where ρ is the trigger's radius.
 *
 * <p>During the baseline, action 1 is free and action 2 costs a small gap. After that, both charge the highest price
 * and win only every second play, so their mean allocation and mean payment reach the edge of the trigger's band
 * together. The principal does not know where that edge is, and keeps going until the learner stops.
 */
final class BandEdgeDrift {
    /** The highest possible type. It is used because a change in allocation moves this type's payoff most. */
    private static final long TYPE = Money.MAX_PRICE - 1;

    /**
     * The drift lasts for this many times ρ·m passes over the actions, where m is the baseline's plays of each. That is
     * about twice as long as the means take to reach the edge of the trigger's band.
     */
    private static final int DRIFT_LENGTH = 8;

    private static final int BEST = 1;
    private static final int WORSE = 2;

    private final long horizon;
    private final long baselinePlays;
    private final double radius;
    private final long gap;

    /**
     * How close the learner came to the bound in the paper's lemma, which says that it plays only actions within 8ρ of
     * the best. Both values are multiples of ρ, the drift in a mean that makes the learner opt out for good. Both are 0
     * if the worse of the two actions on sale was not played.
     *
     * @param shortfall how far the worse action's mean payoff trailed the best action's in the baseline (the learner's
     *     opening phase)
     * @param terms the greatest sum of the three terms by which the lemma bounds that shortfall: each action's drift in
     *     mean payoff, and the best action's remaining lead
     */
    record Reach(double shortfall, double terms) {}

    /**
     * Sets the price that the worse action has during the learner's baseline (opening phase). It is {@code gapInRadii}
     * times the drift that the learner tolerates in a mean, rounded down to whole micros and limited to the highest
     * price.
     */
    BandEdgeDrift(long horizon, double gapInRadii) {
        Baseline baseline = ClaimSetup.against("ue-se-t", horizon).baseline();
        this.horizon = horizon;
        baselinePlays = baseline.periods() / ACTIONS;
        radius = baseline.radius();
        gap = Math.min(Money.MAX_PRICE, (long) (gapInRadii * radius));
    }

    /**
     * Plays the learner, and measures how close its plays of the worse action come to the paper's bound, from pass
     * {@code fromPass} on. A pass plays each remaining action once, and pass 1 is the first after the learner's
     * baseline (opening phase).
     */
    Reach against(String learner, int fromPass) {
        // The learner decides on its nth play of an action from the n − 1 plays before it.
        OptionalDouble terms = LongStream.range(baselinePlays + fromPass - 1, playsOfWorse(learner))
                .mapToDouble(this::terms)
                .max();
        return terms.isPresent() ? new Reach((double) gap / radius, terms.getAsDouble() / radius) : new Reach(0, 0);
    }

    /**
     * Plays the match and returns how often the learner chose the worse action. The check needs outcomes without noise:
     * after the opening phase, each action wins on exactly every other play. No built-in seller can arrange that, so
     * this method gives the learner its outcomes directly.
     */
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

    /**
     * Returns the total wins in the first {@code plays} plays of action 1 or 2. Each of the first {@code baselinePlays}
     * wins, and after that every second play wins.
     */
    private long won(long plays) {
        return Math.min(plays, baselinePlays) + Math.max(0, plays - baselinePlays) / 2;
    }

    private long paid(int action, long plays) {
        return Math.min(plays, baselinePlays) * (action == WORSE ? gap : 0)
                + Math.max(0, plays - baselinePlays) * Money.MAX_PRICE;
    }
}
