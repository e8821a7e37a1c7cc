package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * The base class of harnesses that time whole matches. A learner's cost per period changes as it learns, so only a
 * whole match gives its true average.
 */
public abstract class WholeMatch extends Harness {
    private Supplier<MatchResult> play = () -> {
        throw new IllegalStateException("no match has been prepared");
    };

    void prepare(String learner, int actions, String horizon, Engine engine) {
        prepare(Scenarios.match(learner, Scenarios.spreadMenu(actions), actions, horizon), engine);
    }

    void prepare(Match match, Engine engine) {
        play = () -> engine.play(match, nextSeed());
    }

    @Benchmark
    public Object matches(Periods periods) {
        return periods.count(List.of(play.get()));
    }
}
