package dev.rentbench.bench.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.text.JsonTree;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Reads JMH's JSON results. */
public final class JmhJson {
    private final String place;

    private JmhJson(String place) {
        this.place = place;
    }

    static List<Score> scores(String text, Path file) {
        JsonNode root = JsonTree.parse(text, file);
        if (!root.isArray()) {
            throw new BadInputException(file + ": not JMH results, which are a JSON list of benchmarks");
        }
        return IntStream.range(0, root.size())
                .mapToObj(i -> score(root.get(i), file + ": entry " + (i + 1)))
                .toList();
    }

    /** Reads one element of JMH's JSON result list. Error messages start with {@code place}. */
    public static Score score(JsonNode entry, String place) {
        return new JmhJson(place).read(entry);
    }

    private Score read(JsonNode entry) {
        String benchmark = required(entry, "benchmark");
        JsonNode primary = entry.path("primaryMetric");
        String unit = required(primary, "scoreUnit");
        SortedMap<String, String> params = new TreeMap<>();
        entry.path("params").properties().forEach(param -> params.put(param.getKey(), JsonTree.text(param.getValue())));
        int threads = entry.has("threads") ? (int) number(entry.get("threads"), "threads") : 1;
        BenchmarkId id = new BenchmarkId(benchmark, required(entry, "mode"), params, threads);
        List<Metric> metrics = entry.path("secondaryMetrics").properties().stream()
                .map(metric -> metric(Metric.modernName(metric.getKey(), id), metric.getValue(), entry))
                .toList();
        return new Score(id, number(primary.path("score"), "score"), unit, forks(primary), metrics, settings(entry));
    }

    private Metric metric(String name, JsonNode metric, JsonNode entry) {
        String unit = JsonTree.text(metric.path("scoreUnit"));
        JsonNode primary = entry.path("primaryMetric");
        JsonNode scored = primary.path(primary.path("rawData").isEmpty() ? "rawDataHistogram" : "rawData");
        List<List<Double>> forks = new ArrayList<>();
        // A profiler that reports once for each fork, such as perfnorm, lists no values at all.
        if (metric.path("rawData").valueStream().anyMatch(fork -> !fork.isEmpty())) {
            for (int fork = 0; fork < metric.path("rawData").size(); fork++) {
                List<Double> values = new ArrayList<>();
                metric.path("rawData").path(fork).forEach(value -> values.add(number(value, name)));
                // The GC profiler lists nothing for an iteration in which its metric was 0.
                if (name.startsWith("gc.") && (values.isEmpty() || Metric.isSummed(name, unit))) {
                    int omitted = Math.max(1, scored.path(fork).size()) - values.size();
                    values.addAll(Collections.nCopies(Math.max(0, omitted), 0.0));
                }
                forks.add(values);
            }
            forks.removeIf(List::isEmpty);
        }
        double iterations = scored.isEmpty()
                ? entry.path("forks").asDouble(1)
                        * entry.path("measurementIterations").asDouble(1)
                : scored.valueStream().mapToInt(JsonNode::size).sum();
        double error =
                metric.path("scoreError").isNumber() ? metric.path("scoreError").asDouble(Double.NaN) : Double.NaN;
        return Metric.read(name, number(metric.path("score"), name), unit, error, forks, iterations);
    }

    private static Map<RunSetting, String> settings(JsonNode entry) {
        Function<String, String> text = key -> JsonTree.text(entry.path(key));
        UnaryOperator<String> iterations = phase -> entry.has(phase + "Iterations")
                ? text.apply(phase + "Iterations")
                        + (entry.has(phase + "Time") ? " of " + text.apply(phase + "Time") : "")
                : "";
        Map<RunSetting, String> settings = new EnumMap<>(RunSetting.class);
        settings.put(RunSetting.JVM, (text.apply("vmName") + " " + text.apply("vmVersion")).strip());
        settings.put(RunSetting.JDK, text.apply("jdkVersion"));
        settings.put(RunSetting.JVM_FLAGS, entry.has("jvmArgs") ? flags(entry.get("jvmArgs")) : "");
        settings.put(RunSetting.BATCH_SIZE, text.apply("measurementBatchSize"));
        settings.put(RunSetting.JMH, text.apply("jmhVersion"));
        String batch = text.apply("warmupBatchSize");
        String batches = batch.isEmpty() || batch.equals("1") ? "" : " in batches of " + batch;
        settings.put(RunSetting.WARM_UP, (iterations.apply("warmup") + batches).strip());
        settings.put(RunSetting.MEASUREMENT, iterations.apply("measurement"));
        settings.values().removeIf(String::isEmpty);
        return settings;
    }

    /**
     * Joins a fork's JVM flags into one line. It leaves out rentbench's own properties, which only say where plug-ins
     * are and so should not count as a changed setting.
     */
    private static String flags(JsonNode arguments) {
        String flags = arguments
                .valueStream()
                .map(JsonTree::text)
                .filter(flag -> !flag.startsWith("-Drentbench."))
                .collect(Collectors.joining(" "));
        return flags.isEmpty() ? "none" : flags;
    }

    private List<List<Double>> forks(JsonNode primary) {
        boolean histogram = primary.path("rawData").isEmpty() && primary.has("rawDataHistogram");
        return primary.path(histogram ? "rawDataHistogram" : "rawData")
                .valueStream()
                .map(fork -> histogram
                        ? meanOfSamples(fork)
                        : fork.valueStream()
                                .map(score -> number(score, "rawData"))
                                .toList())
                .filter(fork -> !fork.isEmpty())
                .toList();
    }

    /**
     * Returns the mean of a fork's histograms of [time, count] pairs, as a list of one score. The list is empty if the
     * fork has no samples.
     */
    private List<Double> meanOfSamples(JsonNode fork) {
        double sum = 0;
        double count = 0;
        for (JsonNode iteration : fork) {
            for (JsonNode sample : iteration) {
                double times = number(sample.path(1), "rawDataHistogram");
                sum += times * number(sample.path(0), "rawData");
                count += times;
            }
        }
        return count > 0 ? List.of(sum / count) : List.of();
    }

    private String required(JsonNode node, String key) {
        String text = JsonTree.text(node.path(key));
        if (text.isEmpty()) {
            throw new BadInputException(place + " has no '" + key + "', so these are not JMH results");
        }
        return text;
    }

    private double number(JsonNode node, String key) {
        if (node.isNumber() && !node.isBigInteger()) {
            return node.doubleValue();
        }
        String text = JsonTree.text(node);
        return JmhFile.nonFinite(text)
                .filter(value -> !text.isEmpty())
                .or(() -> Numbers.parse(text).map(BigDecimal::doubleValue))
                .orElseThrow(() -> new BadInputException(place + ": " + Spelling.quote(key)
                        + (text.isEmpty() ? " has no number" : " is " + Spelling.quote(text) + ", not a number")));
    }
}
