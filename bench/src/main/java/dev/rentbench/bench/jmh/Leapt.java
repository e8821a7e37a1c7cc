package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Engine;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Measures how the time for a whole match on the leap engine grows with the horizon. */
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Leapt extends WholeMatch {
    @FromCatalog(FromCatalog.Names.LEAPING_LEARNERS)
    @Param("ucb")
    String learner;

    @Param({"2", "4", "16", "64"})
    int actions;

    @Param({"1e8", "1e11", "1e12", "1e13"})
    String horizon;

    @Setup
    public void setUp() {
        prepare(learner, actions, horizon, Engine.LEAP);
    }
}
