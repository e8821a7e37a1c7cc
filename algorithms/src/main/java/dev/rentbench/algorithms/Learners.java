package dev.rentbench.algorithms;

import dev.rentbench.algorithms.internal.EpsilonGreedy;
import dev.rentbench.algorithms.internal.Exp3;
import dev.rentbench.algorithms.internal.Exp3S;
import dev.rentbench.algorithms.internal.GradientDescent;
import dev.rentbench.algorithms.internal.KlUcb;
import dev.rentbench.algorithms.internal.SuccessiveElimination;
import dev.rentbench.algorithms.internal.SwapRegret;
import dev.rentbench.algorithms.internal.Thompson;
import dev.rentbench.algorithms.internal.TsallisInf;
import dev.rentbench.algorithms.internal.Ucb;
import dev.rentbench.algorithms.internal.UniformExploration;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import java.util.List;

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
                    EpsilonGreedy.DEFINITION));

    private Learners() {}

    /** The learner of this name, with default parameters. */
    public static LearnerFactory named(String name) {
        return CATALOG.configure(name, Context.of(2)).factory();
    }
}
