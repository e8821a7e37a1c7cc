package dev.rentbench.algorithms;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.internal.bidding.LearnerEntry;
import dev.rentbench.algorithms.internal.phased.SuccessiveElimination;
import dev.rentbench.algorithms.internal.phased.UniformExploration;
import dev.rentbench.algorithms.internal.randomised.EpsilonGreedy;
import dev.rentbench.algorithms.internal.randomised.GradientDescent;
import dev.rentbench.algorithms.internal.randomised.Thompson;
import dev.rentbench.algorithms.internal.randomised.TsallisInf;
import dev.rentbench.algorithms.internal.ucb.KlUcb;
import dev.rentbench.algorithms.internal.ucb.Ucb;
import dev.rentbench.algorithms.internal.weights.Exp3;
import dev.rentbench.algorithms.internal.weights.Exp3S;
import dev.rentbench.algorithms.internal.weights.SwapRegret;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import java.util.List;
import java.util.Map;

/**
 * The catalogue of the built-in learners, with methods that look them up by name.
 *
 * @since release 1
 */
public final class Learners {
    public static final Catalog<LearnerFactory> CATALOG = new Catalog<>(
            "learner",
            List.of(
                    Exp3.STANDARD,
                    Exp3.PRINTED,
                    UniformExploration.PLAIN,
                    SuccessiveElimination.PLAIN,
                    Ucb.DEFINITION,
                    UniformExploration.TRIGGERED,
                    SuccessiveElimination.TRIGGERED,
                    SuccessiveElimination.TIGHT,
                    SwapRegret.DEFINITION,
                    GradientDescent.DEFINITION,
                    Exp3S.DEFINITION,
                    Thompson.DEFINITION,
                    KlUcb.DEFINITION,
                    TsallisInf.DEFINITION,
                    EpsilonGreedy.DEFINITION,
                    Guard.DEFINITION));

    private Learners() {}

    /**
     * Returns a deliberately weakened form of the learner {@code ue-se-t}, which Okumura's paper calls the "naive
     * modification". The full learner stops buying if the outcomes of any action that it plays drift from those of its
     * opening phase. This one watches only the action that was best in that phase.
     *
     * <p>A seller can exploit that to take the buyer's rent (the gain that it owes to its value being secret), so this
     * learner is not in the catalogue. Checks that a learner protects its rent use it as a control that should fail.
     *
     * @since release 2
     */
    public static LearnerFactory naiveModification() {
        return SuccessiveElimination.NAIVE;
    }

    /** Returns the built-in learner of this name, with its default parameters. */
    public static LearnerFactory named(String name) {
        return CATALOG.configure(name, Context.of(2)).factory();
    }

    /**
     * Returns the built-in learner of this name, with parameters as an experiment file would give them. Any amount of
     * money among them is on the paper's scale, where the highest payment is 0.5.
     *
     * @param parameters values by parameter name; each is a number, text or boolean, or a list or map of those
     * @since release 2
     */
    public static LearnerFactory named(String name, Map<String, ?> parameters) {
        return CATALOG.configure(LearnerEntry.of(name, parameters).fields(), Context.of(2))
                .factory();
    }
}
