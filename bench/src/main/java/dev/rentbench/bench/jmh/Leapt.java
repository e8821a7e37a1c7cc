package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How does the time of a whole leaping match grow with its horizon? */
public class Leapt extends Harness {
    @Param({"ue", "se", "ucb", "ue-t", "ue-se-t"})
    String learner;

    @Param({"2", "4", "16", "64"})
    int actions;

    @Param({"1e8", "1e11", "1e12", "1e13"})
    String horizon;

    private Match match;

    @Setup
    public void setUp() {
        match = Scenarios.match(learner, Scenarios.spreadMenu(actions), actions, horizon);
    }

    @Benchmark
    public Object matches(Periods periods) {
        return periods.count(List.of(Engine.LEAP.play(match, nextSeed())));
    }
}
