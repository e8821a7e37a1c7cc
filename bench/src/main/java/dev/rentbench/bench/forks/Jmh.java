package dev.rentbench.bench.forks;

import dev.rentbench.bench.jmh.ForkCatalogs;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TextFile;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.text.JsonTree;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.util.ListStatistics;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * JMH, as one build of rentbench has it.
 *
 * @param options JMH's own flags, for every run
 * @param forkFlags the flags of each fork's JVM
 * @param scratch a directory for its result files
 */
public record Jmh(String classPath, List<String> options, List<String> forkFlags, Path scratch) {
    /** That of the errors that JMH prints. */
    private static final double JMH_CONFIDENCE = 0.999;

    private static final int MOST_MEGABYTES = 64;

    /**
     * In the default heap, some forks still meet untouched pages while they are measured, which on a virtual machine can
     * slow allocation tenfold. This one is touched at once, and grows only when it is full.
     */
    private static final List<String> TOUCHED_HEAP = List.of(
            "-Xms48m",
            "-Xmn16m",
            "-XX:+AlwaysPreTouch",
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:G1ExpandByPercentOfAvailable=0");

    /** A benchmark threw, or its JVM died. */
    public static final class Failure extends RuntimeException {
        Failure(String message) {
            super(message);
        }
    }

    /** This build's class path, valid from any directory. */
    public static String ownClassPath() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Ours, the words of {@code JAVA_OPTS} split as the launcher splits them, and what tells a fork of the user's learners. */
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

    Jmh of(Build build) {
        return new Jmh(build.classPath(), options, forkFlags, scratch);
    }

    /** Runs one entry and returns its element of JMH's JSON. */
    public ObjectNode run(BenchmarkCase entry, int forks) throws InterruptedException {
        Path file = scratch.resolve(UUID.randomUUID() + ".json");
        // JMH's own JVM only waits, so it needs no optimising compiler. The forks get their own flags.
        List<String> command = Subprocess.java(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djmh.ignoreLock=true",
                "-Djmh.blackhole.mode=COMPILER",
                "-cp",
                classPath,
                "org.openjdk.jmh.Main",
                "^" + Pattern.quote(entry.benchmark()) + "$",
                "-f",
                "" + forks,
                "-foe",
                "true",
                "-rf",
                "json",
                "-rff",
                file.toString());
        forkFlags.forEach(flag -> command.add("-jvmArgs=" + flag));
        command.addAll(options);
        // Last, so that it does not count the time that another profiler waits.
        command.addAll(List.of("-prof", "gc"));
        entry.params().forEach((name, value) -> command.addAll(List.of("-p", name + "=" + value)));
        Subprocess jmh = Subprocess.run(scratch, command);
        if (jmh.failed()
                || !Files.exists(file)
                || !(JsonTree.parse(TextFile.read(file, MOST_MEGABYTES), file).path(0) instanceof ObjectNode result)) {
            throw new Failure(entry.name() + " failed: " + jmh.complaint());
        }
        return result;
    }

    /** Joins single forks of one entry into what JMH would have written for them together. */
    public static ObjectNode merge(List<ObjectNode> forks) {
        ObjectNode merged = forks.get(0).deepCopy().put("forks", forks.size());
        mergeMetric(
                (ObjectNode) merged.get("primaryMetric"),
                forks.stream().map(fork -> fork.path("primaryMetric")).toList());
        merged.path("secondaryMetrics")
                .properties()
                .forEach(metric -> mergeMetric(
                        (ObjectNode) metric.getValue(),
                        forks.stream()
                                .map(fork -> fork.path("secondaryMetrics").path(metric.getKey()))
                                .toList()));
        return merged;
    }

    /** Writes standard JMH JSON, and the provenance beside it. */
    public static void save(Collection<ObjectNode> results, Provenance provenance, Path file) {
        provenance.writeBeside(file);
        OutputFile.write(
                file,
                out -> out.write(
                        JsonNodeFactory.instance.arrayNode().addAll(results).toPrettyString()));
    }

    private static void mergeMetric(ObjectNode metric, List<JsonNode> forks) {
        ListStatistics statistics = new ListStatistics();
        ArrayNode raw = metric.putArray("rawData");
        forks.forEach(fork -> fork.path("rawData").forEach(iterations -> {
            raw.add(iterations);
            iterations.forEach(score -> statistics.addValue(score.asDouble(Double.NaN)));
        }));
        boolean summed = Set.of("counts", "ms").contains(JsonTree.text(metric.path("scoreUnit")));
        double score = summed ? statistics.getSum() : statistics.getMean();
        double error = summed ? Double.NaN : statistics.getMeanErrorAt(JMH_CONFIDENCE);
        metric.put("score", score)
                .put("scoreError", error)
                .putArray("scoreConfidence")
                .add(score - error)
                .add(score + error);
        if (metric.get("scorePercentiles") instanceof ObjectNode percentiles) {
            List.copyOf(percentiles.propertyNames())
                    .forEach(rank -> percentiles.put(rank, statistics.getPercentile(Double.parseDouble(rank))));
        }
    }
}
