package dev.rentbench.bench.injected;

/** The names of the secondary metrics that rentbench adds to JMH's results. Saved files use them, so they stay. */
public final class ForkMetrics {
    public static final String CPU_TIME = "cpu.time.norm";
    public static final String CPU_SHARE = "cpu.share";
    public static final String WARM_UP_TIME = "warmup.time";
    public static final String UNSTEADY_FORKS = "warmup.unsteady";
    public static final String UNPINNED_FORKS = "turns.unpinned";

    private ForkMetrics() {}
}
