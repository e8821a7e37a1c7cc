package dev.rentbench.bench.jmh;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Measures the speed of a whole match that is played one period at a time. */
public class Stepped extends WholeMatch {
    @FromCatalog(FromCatalog.Names.LEARNERS)
    @Param("ucb")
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
