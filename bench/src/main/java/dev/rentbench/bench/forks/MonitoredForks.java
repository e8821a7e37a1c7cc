package dev.rentbench.bench.forks;

import dev.rentbench.bench.injected.CpuStopwatch;
import dev.rentbench.bench.injected.CpuTime;
import dev.rentbench.bench.injected.ForkMetrics;
import dev.rentbench.bench.injected.NativeThreads;
import dev.rentbench.bench.injected.Steadiness;
import dev.rentbench.bench.injected.TakingTurns;
import dev.rentbench.bench.injected.WarmUp;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs JMH forks of any revision so that they warm up until they are steady, record their CPU time, and run the user's
 * profilers.
 *
 * @param side the name under which the profiles are kept, such as "before"; empty if nothing is compared
 */
public record MonitoredForks(Jmh jmh, Profiles profiles, String side) {
    /** The classes that are copied to each fork's class path, since an older build lacks them. */
    static final List<Class<?>> INJECTED = List.of(
            CpuStopwatch.class,
            CpuTime.class,
            ForkMetrics.class,
            NativeThreads.class,
            Steadiness.class,
            TakingTurns.class,
            WarmUp.class);

    /** Runs forks one after another, and returns their element of JMH's JSON result list. */
    public ObjectNode run(BenchmarkCase entry, int forks) throws InterruptedException {
        if (!profiles.isWanted()) {
            return run(entry, forks, WarmUp.class.getName(), jmh.scratch());
        }
        // Within one run of JMH, each fork would overwrite the profile of the one before.
        List<ObjectNode> results = new ArrayList<>();
        while (results.size() < forks) {
            results.add(run(entry, 1, WarmUp.class.getName(), jmh.scratch()));
        }
        return Jmh.merge(results);
    }

    /** Runs one fork that takes turns with the other fork that is given the same directory. */
    ObjectNode runInTurns(BenchmarkCase entry, boolean leads, Path shared) throws InterruptedException {
        String role = leads ? TakingTurns.LEADER : TakingTurns.FOLLOWER;
        return run(entry, 1, TakingTurns.class.getName() + ":" + role, shared);
    }

    MonitoredForks withMoreOptions(List<String> more) {
        return new MonitoredForks(
                jmh.withOptions(
                        Stream.concat(jmh.options().stream(), more.stream()).toList()),
                profiles,
                side);
    }

    private ObjectNode run(BenchmarkCase entry, int forks, String warmUp, Path parent) throws InterruptedException {
        // JMH nests the profilers around an iteration in this order. The wait for a turn must lie outside all the
        // others, and the CPU time must leave out the time that the user's profilers take to start and stop.
        List<String> specs = profiles.profilers().specs();
        List<String> nested = new ArrayList<>(List.of(warmUp));
        specs.stream().filter(spec -> !Profilers.isGc(spec)).forEach(nested::add);
        nested.add(CpuTime.class.getName());
        specs.stream().filter(Profilers::isGc).forEach(nested::add);
        List<String> options = Stream.concat(jmh.options().stream(), Profilers.asOptions(nested.stream()))
                .toList();
        try (TemporaryDirectory classes = new TemporaryDirectory(parent);
                TemporaryDirectory working = new TemporaryDirectory(parent)) {
            INJECTED.forEach(type -> ClassFiles.copy(type, classes.path()));
            String classPath = profiles.profilers().after(classes.path() + File.pathSeparator + jmh.classPath());
            Jmh.Run run = new Jmh(classPath, options, jmh.forkFlags(), working.path()).launch(entry, forks);
            profiles.keep(entry, side, run, working.path());
            return run.result();
        }
    }
}
