package dev.rentbench.bench.profile;

import java.util.List;

/**
 * Another engine that would remove most of the time of some of a sweep's matches.
 *
 * @param approximate whether the engine's results are approximate
 * @param flags the command-line flags that select the engine
 * @param spedUp the matches that it would speed up
 * @param cpuSeconds the CPU time that those matches took
 * @param estimatedCpuSeconds the CPU time that they would take, estimated from a short trial of the engine
 * @param slowed the matches that the same flags would move from a faster engine to stepping
 */
public record EngineAdvice(
        String engine,
        boolean approximate,
        String flags,
        List<Matches> spedUp,
        double cpuSeconds,
        double estimatedCpuSeconds,
        List<Matches> slowed) {
    /** The matches of one learner against one principal, at some of the sweep's horizons. */
    public record Matches(String learner, String principal, List<Long> horizons) {}
}
