package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Envelope.Quantity;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.Tallies;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Successive elimination: plays the active actions in turn, and after each pass drops those that are clearly worse than
 * the best. With a baseline and a drift trigger added, it is the paper's UE-SE-T.
 */
public final class SuccessiveElimination extends TwoPhaseLearner {
    public static final Definition<LearnerFactory> PLAIN = Definition.of(
            "se",
            "Successive elimination: plays the actions in turn, and drops those that are clearly worse.",
            factory(PhaseRules::successiveElimination));
    public static final Definition<LearnerFactory> TRIGGERED = Definition.of(
            "ue-se-t",
            "The paper's UE-SE-T: a baseline for every action, then se, opting out for good if terms drift.",
            factory((game, type) -> PhaseRules.triggeredElimination(game, false)));
    public static final Definition<LearnerFactory> TIGHT = Definition.of(
            "ue-se-t-tight",
            "Ours, not from the paper: ue-se-t with a longer baseline and tighter intervals.",
            factory(PhaseRules::tight));

    /**
     * The "naive modification" of {@code ue-se-t} in Okumura's paper. It tests for drifting outcomes only on the action
     * that was best in its opening phase.
     */
    public static final LearnerFactory NAIVE =
            factory((game, type) -> PhaseRules.triggeredElimination(game, true)).undeclared();

    private final Intervals intervals;

    // Until the active actions have been played more times than this, the drift test and the elimination test
    // respectively cannot fire, so they are skipped. All active actions have equal counts after each pass.
    private long noTriggerUpTo;
    private long noEliminationUpTo;

    private SuccessiveElimination(Agent agent, PhaseRules rules) {
        super(agent, rules);
        intervals = rules.elimination().orElseThrow();
    }

    private static PhasedFactory factory(PhaseRules.ByGame byGame) {
        return new PhasedFactory(byGame, SuccessiveElimination::new, TextbookElimination::new);
    }

    @Override
    void endExploration(long period) {
        length = cycle.length;
        Arrays.setAll(cycle, action -> action);
    }

    @Override
    void review(long period, int action) {
        long plays = tallies.plays(action);
        boolean optedOut = plays > noTriggerUpTo && optOutIf(trigger.test(action, tallies, period));
        if (!optedOut && cursor == 0) {
            endPass(period, plays);
        }
    }

    private void endPass(long period, long plays) {
        if (plays > noEliminationUpTo) {
            double margin = eliminationMargin(motionless, 0, 0);
            if (margin <= 0) {
                eliminate(period, plays);
            }
            noEliminationUpTo = plays + cyclesWithin(margin);
        }
        if (plays > noTriggerUpTo) {
            noTriggerUpTo = plays + cyclesWithin(triggerMargin(motionless, 0, 0));
        }
        quietUntil = period + (Math.min(noEliminationUpTo, noTriggerUpTo) - plays) * length;
    }

    private void eliminate(long period, long plays) {
        long best = Long.MIN_VALUE;
        for (int i = 0; i < length; i++) {
            best = Math.max(best, tallies.payoff(cycle[i], type));
        }
        int kept = 0;
        for (int i = 0; i < length; i++) {
            if (intervals.disjoint(best, plays, tallies.payoff(cycle[i], type), plays, 1)) {
                eliminatedAt[cycle[i]] = period;
            } else {
                cycle[kept++] = cycle[i];
            }
        }
        length = kept;
    }

    @Override
    double margin(Envelope envelope, long ahead, long block) {
        return Math.min(eliminationMargin(envelope, ahead, block), triggerMargin(envelope, ahead, block));
    }

    private double eliminationMargin(Envelope envelope, long ahead, long block) {
        if (length == 1) {
            return Double.POSITIVE_INFINITY;
        }
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            int action = cycle[i];
            double total =
                    (double) tallies.payoff(action, type) + envelope.mean(action, Quantity.PAYOFF) * (double) ahead;
            double deviation = envelope.deviation(action, Quantity.PAYOFF, block);
            highest = Math.max(highest, total + deviation);
            lowest = Math.min(lowest, total - deviation);
        }
        long plays = tallies.plays(cycle[0]) + ahead;
        return 2 * intervals.radiusOfTotal(plays) - (highest - lowest) - Intervals.totalError(plays);
    }

    private double triggerMargin(Envelope envelope, long ahead, long block) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < length; i++) {
            least = Math.min(least, trigger.margin(cycle[i], tallies, envelope, ahead, block));
        }
        return least;
    }

    @Override
    public String stateName() {
        return "successive-elimination";
    }

    /** Also forgets for how long the tests could be skipped, since that held only for the totals that are replaced. */
    @Override
    public void restore(StateReader in, int version) {
        super.restore(in, version);
        noTriggerUpTo = 0;
        noEliminationUpTo = 0;
    }

    @Override
    public Learner textbookTwin() {
        TextbookElimination twin = new TextbookElimination(agent, rules);
        IntStream active = exploring ? IntStream.range(0, cycle.length) : Arrays.stream(cycle, 0, length);
        Tallies baseline = exploring ? tallies : trigger.baseline;
        twin.restore(baseline, tallies, active.boxed().toList(), exploring ? 0 : cursor, optOut());
        return twin;
    }
}
