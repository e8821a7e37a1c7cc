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

/** The built-in learners. */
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
     * The paper's "naive modification" of UE-SE-T, whose trigger watches only the action that was best in the baseline.
     * It does not protect, and so is not in the catalogue. It serves as a control for checks of protection.
     */
    public static LearnerFactory naiveModification() {
        return SuccessiveElimination.NAIVE;
    }

    /** The learner of this name, with default parameters. */
    public static LearnerFactory named(String name) {
        return CATALOG.configure(name, Context.of(2)).factory();
    }

    /**
     * The learner of this name, with parameters as in an experiment and any money on the paper's scale.
     *
     * @param parameters numbers, text and flags, or lists and maps of them
     */
    public static LearnerFactory named(String name, Map<String, ?> parameters) {
        return CATALOG.configure(LearnerEntry.of(name, parameters).fields(), Context.of(2))
                .factory();
    }
}
