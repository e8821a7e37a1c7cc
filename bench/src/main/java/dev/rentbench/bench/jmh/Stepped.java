package dev.rentbench.bench.jmh;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How fast is a whole match, played period by period? Any learner can be named, a plug-in's too. */
public class Stepped extends WholeMatch {
    @Param({"exp3", "ue", "se", "ucb", "ue-t", "ue-se-t"})
    String learner;

    @Param({"textbook", "step"})
    String engine;

    @Param({"2", "4", "16", "64"})
    int actions;

    @Param({"1e4", "1e6"})
    String horizon;

    @Setup
    public void setUp() {
        prepare(learner, actions, horizon, Scenarios.engine(engine));
    }
}
