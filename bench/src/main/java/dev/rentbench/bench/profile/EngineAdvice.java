package dev.rentbench.bench.profile;

import java.util.List;

/**
 * Another engine that would remove most of the time of some of a sweep's matches.
 *
 * @param approximate whether the engine's results are approximate
 * @param flags the command-line flags that select the engine
 * @param pairings the pairings that it would speed up, each as "learner against principal"
 * @param horizons the horizons at which it would speed up any of them
 * @param cpuSeconds the CPU time that those matches took
 * @param estimatedCpuSeconds the CPU time that they would take, estimated from a short trial of the engine
 * @param slowed the pairings that the same flags would move from a faster engine to stepping
 */
public record EngineAdvice(
        String engine,
        boolean approximate,
        String flags,
        List<String> pairings,
        List<Long> horizons,
        double cpuSeconds,
        double estimatedCpuSeconds,
        List<String> slowed) {}
