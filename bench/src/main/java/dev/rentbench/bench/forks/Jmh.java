package dev.rentbench.bench.forks;

import dev.rentbench.bench.jmh.ForkCatalogs;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TextFile;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.text.JsonTree;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs JMH in a new JVM, on the class path of one build of rentbench.
 *
 * @param options JMH's own command-line options, which every run gets
 * @param forkFlags the JVM flags of each fork that JMH starts
 * @param scratch the working directory, where JMH writes its result files
 */
public record Jmh(String classPath, List<String> options, List<String> forkFlags, Path scratch) {
    private static final int MOST_MEGABYTES = 64;

    private static final Pattern REASON = Pattern.compile("(?:Error occurred during initialization of VM"
            + "|Profilers failed to initialize, exiting\\.)\\R((?:[^<\\r\\n].*\\R?){1,3})");

    /**
     * JVM flags for a small heap whose pages are all touched at start-up, and which grows only when it is full. With
     * the default heap, some forks still hit page faults while they are measured, which on a virtual machine can make
     * allocation ten times slower.
     */
    private static final List<String> TOUCHED_HEAP = List.of(
            "-Xms48m",
            "-Xmn16m",
            "-XX:+AlwaysPreTouch",
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:G1ExpandByPercentOfAvailable=0");

    /** Thrown when a child JVM gives no result, because a benchmark threw an exception or the JVM died. */
    public static final class Failure extends RuntimeException {
        private static final String REFUSAL = BadInputException.class.getName() + ": ";

        private final boolean refusedInput;

        public Failure(String message) {
            super(message.replace(REFUSAL, ""));
            refusedInput = message.contains(REFUSAL);
        }

        /** Returns whether the benchmark refused a value that the user gave it, such as one from {@code --param}. */
        public boolean refusedInput() {
            return refusedInput;
        }
    }

    /** One benchmark's element of JMH's JSON result list, and the text that JMH printed. */
    record Run(ObjectNode result, String output) {}

    /** Returns this JVM's class path with every entry made absolute, so that it works from any directory. */
    public static String ownClassPath() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }

    /**
     * Returns the JVM flags for a JMH fork: our heap settings, the user's options, and the system properties that name
     * the user's plug-in jars and the learners that run as external processes.
     *
     * @param javaOptions the value of {@code JAVA_OPTS}, which is split at white space as the launcher script splits it
     */
    public static List<String> forkFlags(String javaOptions, Catalogs catalogs) {
        return Stream.of(
                        TOUCHED_HEAP.stream(),
                        Pattern.compile("\\s+").splitAsStream(javaOptions).filter(word -> !word.isEmpty()),
                        ForkCatalogs.flags(catalogs).stream())
                .flatMap(Function.identity())
                .toList();
    }

    public Jmh withOptions(List<String> others) {
        return new Jmh(classPath, others, forkFlags, scratch);
    }

    public Jmh of(Build build) {
        return new Jmh(build.classPath(), options, forkFlags, scratch);
    }

    /** Runs one benchmark case in the given number of forks, and returns its element of JMH's JSON result list. */
    public ObjectNode run(BenchmarkCase entry, int forks) throws InterruptedException {
        return launch(entry, forks).result();
    }

    Run launch(BenchmarkCase entry, int forks) throws InterruptedException {
        Path file = scratch.resolve(UUID.randomUUID() + ".json");
        // JMH's own JVM only waits for its forks, so it needs no optimising compiler. The forks get other flags.
        // No collector is chosen here, because it would conflict with one in JAVA_TOOL_OPTIONS.
        List<String> command = Subprocess.java("-XX:TieredStopAtLevel=1", "-cp", classPath);
        command.addAll(List.of("-Djmh.ignoreLock=true", "-Djmh.blackhole.mode=COMPILER", "org.openjdk.jmh.Main"));
        command.add("^" + Pattern.quote(entry.benchmark()) + "$");
        command.addAll(List.of("-f", "" + forks, "-foe", "true", "-rf", "json", "-rff", file.toString()));
        forkFlags.forEach(flag -> command.add("-jvmArgs=" + flag));
        command.addAll(options);
        // Two forks that are being compared take turns to run, and wait inside a profiler that the options may name.
        // The GC profiler comes last, so that its rates leave out that waiting time.
        if (options.stream().noneMatch(Profilers::isGc)) {
            command.addAll(List.of("-prof", "gc"));
        }
        entry.params().forEach((name, value) -> command.addAll(List.of("-p", name + "=" + value)));
        Subprocess jmh = Subprocess.run(scratch, command);
        if (jmh.failed()
                || !Files.exists(file)
                || !(JsonTree.parse(TextFile.read(file, MOST_MEGABYTES), file).path(0) instanceof ObjectNode result)) {
            throw new Failure(entry.name() + " failed: " + cause(jmh));
        }
        FileUtils.deleteQuietly(file.toFile());
        return new Run(result, jmh.output());
    }

    /** Returns the reason for a failure. The JVM and JMH give theirs on the lines after a general heading. */
    static String cause(Subprocess jmh) {
        Matcher reason = REASON.matcher(jmh.output() + "\n" + jmh.errors());
        return reason.find() ? reason.group(1).strip().replaceAll("\\s+", " ") : jmh.errorLine();
    }

    /**
     * Joins the results of separate one-fork runs of a benchmark into the result that JMH would have written for one
     * run with all those forks.
     */
    public static ObjectNode merge(List<ObjectNode> forks) {
        ObjectNode merged = forks.get(0).deepCopy().put("forks", forks.size());
        merged.set("primaryMetric", mergeMetric("", forks, fork -> fork.path("primaryMetric")));
        ObjectNode secondary = merged.putObject("secondaryMetrics");
        forks.stream()
                .flatMap(fork -> fork.path("secondaryMetrics").propertyNames().stream())
                .distinct()
                .sorted()
                .forEach(name -> secondary.set(
                        name,
                        mergeMetric(
                                name,
                                forks,
                                fork -> fork.path("secondaryMetrics").path(name))));
        return merged;
    }

    /** Writes the results as a standard JMH JSON file, and their provenance in a second file beside it. */
    public static void save(Collection<ObjectNode> results, Provenance provenance, Path file) {
        provenance.writeBeside(file);
        OutputFile.write(
                file,
                out -> out.write(
                        JsonNodeFactory.instance.arrayNode().addAll(results).toPrettyString()));
    }

    private static ObjectNode mergeMetric(String name, List<ObjectNode> forks, Function<JsonNode, JsonNode> metric) {
        return MergedMetric.of(
                name,
                forks.stream()
                        .map(fork -> new MergedMetric.Fork(
                                metric.apply(fork),
                                fork.path("primaryMetric")
                                        .path("rawData")
                                        .path(0)
                                        .size()))
                        .toList());
    }
}
