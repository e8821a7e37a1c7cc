package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Observer;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Measures how much faster 32 replications of exp3 run side by side in vector lanes than one after another. Against a
 * price log, each lane's outcome still has to be drawn separately.
 */
@Warmup(iterations = 3, time = 1)
public class Replicated extends Harness {
    private static final int REPLICATIONS = 32;

    @Param({"menu", "probe", "log"})
    String principal;

    @Param({"textbook", "step", "lanes"})
    String engine;

    @Param({"2", "4", "16", "64"})
    int actions;

    @Param("1e5")
    String horizon;

    private Match match;

    @Setup
    public void setUp() {
        match = Scenarios.match(
                "exp3", principal.equals("menu") ? Scenarios.spreadMenu(actions) : principal, actions, horizon);
    }

    @Benchmark
    public Object matches(Periods periods) {
        return periods.count(Scenarios.engine(engine)
                .play(match, Stream.generate(this::nextSeed).limit(REPLICATIONS).toList(), Observer.NONE));
    }
}
