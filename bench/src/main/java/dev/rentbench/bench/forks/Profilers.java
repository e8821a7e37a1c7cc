package dev.rentbench.bench.forks;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import one.profiler.AsyncProfiler;

/**
 * The JMH profilers that the user asked for.
 *
 * @param specs each profiler in JMH's syntax, {@code name} or {@code name:option=value;option=value}
 * @param jars more class path entries, in which JMH finds the profilers that are named by their class
 */
public record Profilers(List<String> specs, List<Path> jars) {
    static final Profilers NONE = new Profilers(List.of(), List.of());

    private static final List<String> BUILT_IN = List.of(
            "async",
            "cl",
            "comp",
            "dtraceasm",
            "gc",
            "jfr",
            "mempool",
            "pauses",
            "perf",
            "perfasm",
            "perfc2c",
            "perfnorm",
            "safepoints",
            "stack",
            "xperfasm");

    /** JMH's defaults for async-profiler draw no flame graph, and print thousands of lines. */
    private static final List<String> ASYNC_DEFAULTS = List.of("output=text,flamegraph", "traces=3", "flat=20");

    private static final List<String> TRIAL = List.of("-wi", "0", "-i", "1", "-r", "20ms");

    /**
     * Completes the profilers that the user named, and tries them on a benchmark that does nothing. Some profilers fail
     * only once a fork is running, so nothing less would show that they work.
     *
     * @param jars where to look for a profiler that is named by its class
     * @throws BadInputException if a profiler is unknown or cannot run here
     */
    public static Profilers checked(List<String> given, List<Path> jars, Jmh jmh) throws InterruptedException {
        List<String> specs = new ArrayList<>();
        for (String spec : given.stream().distinct().toList()) {
            String name = name(spec);
            if (!BUILT_IN.contains(name) && !name.contains(".")) {
                throw new BadInputException("--prof: " + Spelling.unknown("profiler", name, BUILT_IN));
            }
            specs.add(name.equals("async") ? withAsyncDefaults(spec, jmh.scratch()) : spec);
        }
        boolean namesClass = specs.stream().anyMatch(spec -> !BUILT_IN.contains(name(spec)));
        Profilers profilers = new Profilers(specs, namesClass ? jars : List.of());
        if (!specs.isEmpty()) {
            try (TemporaryDirectory directory = new TemporaryDirectory(jmh.scratch())) {
                List<String> options =
                        Stream.concat(TRIAL.stream(), asOptions(specs.stream())).toList();
                new Jmh(profilers.after(jmh.classPath()), options, jmh.forkFlags(), directory.path())
                        .run(BenchmarkCase.named("Floor.call"), 1);
            } catch (Jmh.Failure failure) {
                String reason = String.valueOf(failure.getMessage())
                        .replaceFirst(".*? failed: ", "")
                        .replaceFirst(
                                "java.lang.ClassNotFoundException: (\\S+).*",
                                "there is no class $1; put its jar in the environment variable CLASSPATH");
                throw new BadInputException("--prof " + String.join(", ", given) + " cannot run here: " + reason);
            }
        }
        return profilers;
    }

    /** Returns a class path with this object's jars added at its end. */
    String after(String classPath) {
        return Stream.concat(
                        Stream.of(classPath),
                        jars.stream().map(jar -> jar.toAbsolutePath().toString()))
                .collect(Collectors.joining(File.pathSeparator));
    }

    static Stream<String> asOptions(Stream<String> specs) {
        return specs.flatMap(spec -> Stream.of("-prof", spec));
    }

    static boolean isGc(String spec) {
        return name(spec).equals("gc") || name(spec).equals("org.openjdk.jmh.profile.GCProfiler");
    }

    private static String name(String spec) {
        return spec.split(":", 2)[0];
    }

    private static String withAsyncDefaults(String spec, Path scratch) {
        List<String> options = Stream.of(spec.replaceFirst("^async:?", "").split(";"))
                .filter(option -> !option.isEmpty())
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> keys = options.stream().map(Profilers::key).toList();
        ASYNC_DEFAULTS.stream().filter(option -> !keys.contains(key(option))).forEach(options::add);
        if (!keys.contains("libPath")) {
            options.add("libPath=" + unpackAsyncLibrary(scratch));
        }
        return "async:" + String.join(";", options);
    }

    private static String key(String option) {
        return option.split("=", 2)[0];
    }

    /** Copies this system's native library out of async-profiler's jar, since JMH can load it only from a file. */
    private static Path unpackAsyncLibrary(Path directory) {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String cpu = System.getProperty("os.arch");
        String system = os.contains("mac")
                ? "macos"
                : os + "-" + cpu.replaceFirst("amd64|x86_64", "x64").replace("aarch64", "arm64");
        Path file = directory.resolve("libasyncProfiler.so");
        try (InputStream library = AsyncProfiler.class.getResourceAsStream("/" + system + "/" + file.getFileName())) {
            if (library == null) {
                throw new BadInputException("--prof async: rentbench has no async-profiler for " + system
                        + "; name yours with async:libPath=FILE, or use --prof jfr");
            }
            Files.copy(library, file, StandardCopyOption.REPLACE_EXISTING);
            return file;
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }
}
