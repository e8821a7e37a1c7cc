package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.MatchResult;
import java.util.Collection;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Counts the periods that a benchmark plays, so that JMH reports periods a second as well as calls a second. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.OPERATIONS)
public class Periods {
    public double periods;

    @Setup(Level.Iteration)
    public void reset() {
        periods = 0;
    }

    <T extends Collection<MatchResult>> T count(T results) {
        results.forEach(result -> periods += (double) result.periods());
        return results;
    }
}
