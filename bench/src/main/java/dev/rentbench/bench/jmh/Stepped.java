package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Match;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How fast is a whole match, played period by period? Any learner can be named, a plug-in's too. */
public class Stepped extends Harness {
    @Param({"exp3", "ue", "se", "ucb", "ue-t", "ue-se-t"})
    String learner;

    @Param({"textbook", "step"})
    String engine;

    @Param({"2", "4", "16", "64"})
    int actions;

    @Param({"1e4", "1e6"})
    String horizon;

    private Match match;

    @Setup
    public void setUp() {
        match = Scenarios.match(learner, Scenarios.spreadMenu(actions), actions, horizon);
    }

    @Benchmark
    public Object matches(Periods periods) {
        return periods.count(List.of(Scenarios.engine(engine).play(match, nextSeed())));
    }
}
