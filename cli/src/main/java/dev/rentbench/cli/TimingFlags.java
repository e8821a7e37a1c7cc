package dev.rentbench.cli;

import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.RevisionGate;
import dev.rentbench.core.config.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags that say how JMH benchmarks are timed. {@code bench} and {@code bisect} share them. */
final class TimingFlags {
    private static final int FORKS_ALONE = 3;
    private static final int FORKS_AGAINST = 24;
    private static final long QUICK_WARM_UP_MILLIS = 250;
    private static final long QUICK_MILLIS = 200;

    // With --against, each fork measures for as long as it would in a normal run: ITERATIONS iterations of
    // USUAL_MILLIS.
    private static final int ITERATIONS = 3;
    private static final long USUAL_MILLIS = 500;

    static final Parameter FORKS = Parameter.derived(
            "forks", FORKS_ALONE + ", or with --against up to " + FORKS_AGAINST, "JVMs for each benchmark");
    static final Parameter ITERATION =
            Parameter.derived("iteration-ms", "each harness's own", "the length of warm-up and measured iterations");

    @Option(
            names = "--quick",
            description =
                    "Use shorter iterations. Without a pattern, also run only a set that takes about four minutes.")
    boolean quick;

    @Option(names = "--param", paramLabel = "NAME=LIST", description = "Replace a parameter's values. May be repeated.")
    Map<String, String> params = new LinkedHashMap<>();

    /** Returns the number of forks for each benchmark of a run that compares nothing. */
    static int forksAlone(Flags flags) {
        return flags.root().find(FORKS).map(given -> (int) given.whole(1, 1000)).orElse(FORKS_ALONE);
    }

    /** Returns the JMH runner for a run that compares nothing. */
    Jmh jmhAlone(Flags flags, PluginFlag plugins, Path scratch) {
        List<String> options = warmUp(flags);
        measuredMillis(flags).ifPresent(time -> options.addAll(List.of("-r", time + "ms")));
        return plugins.jmh(options, scratch);
    }

    /** Returns the JMH runner for comparing two revisions, which choose the length of their own iterations. */
    Jmh jmhPaired(Flags flags, PluginFlag plugins, Path scratch) {
        return plugins.jmh(warmUp(flags), scratch);
    }

    /** Returns what a comparison of two revisions should measure, and for how long. */
    RevisionGate.Request request(Flags flags, PluginFlag plugins, Optional<String> pattern) {
        List<String> selection = new ArrayList<>(plugins.words());
        params.forEach((name, values) -> selection.add("--param=" + name + "=" + values));
        if (quick) {
            selection.add("--quick");
        }
        pattern.ifPresent(text -> selection.addAll(List.of("--", text)));
        return new RevisionGate.Request(
                selection,
                ITERATIONS * measuredMillis(flags).orElse(USUAL_MILLIS),
                flags.root()
                        .find(FORKS)
                        .map(given -> (int) given.whole(2, 1000))
                        .orElse(FORKS_AGAINST),
                ComparisonFlags.threshold(flags));
    }

    private List<String> warmUp(Flags flags) {
        List<String> options = new ArrayList<>();
        givenMillis(flags)
                .or(() -> Optional.of(QUICK_WARM_UP_MILLIS).filter(time -> quick))
                .ifPresent(time -> options.addAll(List.of("-w", time + "ms")));
        return options;
    }

    private Optional<Long> measuredMillis(Flags flags) {
        return givenMillis(flags).or(() -> Optional.of(QUICK_MILLIS).filter(time -> quick));
    }

    private static Optional<Long> givenMillis(Flags flags) {
        return flags.root().find(ITERATION).map(time -> time.whole(1, 3_600_000));
    }
}
