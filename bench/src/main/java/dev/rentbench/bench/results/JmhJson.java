package dev.rentbench.bench.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** JMH's JSON format. */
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

    public static Score score(JsonNode entry, String place) {
        return new JmhJson(place).read(entry);
    }

    private Score read(JsonNode entry) {
        String benchmark = required(entry, "benchmark");
        JsonNode primary = entry.path("primaryMetric");
        String unit = required(primary, "scoreUnit");
        SortedMap<String, String> params = new TreeMap<>();
        entry.path("params").properties().forEach(param -> params.put(param.getKey(), JsonTree.text(param.getValue())));
        Map<String, Double> secondary = new TreeMap<>();
        entry.path("secondaryMetrics")
                .properties()
                .forEach(metric -> secondary.put(
                        JmhFile.metricName(metric.getKey()),
                        number(metric.getValue().path("score"), metric.getKey())));
        int threads = entry.has("threads") ? (int) number(entry.get("threads"), "threads") : 1;
        String jvm = Stream.of("vmName", "vmVersion")
                .map(key -> JsonTree.text(entry.path(key)))
                .collect(Collectors.joining(" "))
                .strip();
        return new Score(
                new BenchmarkId(benchmark, required(entry, "mode"), params, threads),
                number(primary.path("score"), "score"),
                unit,
                forkMeans(primary),
                secondary,
                jvm);
    }

    private List<Double> forkMeans(JsonNode primary) {
        boolean histogram = primary.path("rawData").isEmpty() && primary.has("rawDataHistogram");
        List<Double> means = new ArrayList<>();
        for (JsonNode fork : primary.path(histogram ? "rawDataHistogram" : "rawData")) {
            double sum = 0;
            double count = 0;
            for (JsonNode iteration : fork) {
                for (JsonNode sample : histogram ? iteration : List.of(iteration)) {
                    double times = histogram ? number(sample.path(1), "rawDataHistogram") : 1;
                    sum += times * number(histogram ? sample.path(0) : sample, "rawData");
                    count += times;
                }
            }
            if (count > 0) {
                means.add(sum / count);
            }
        }
        return means;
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
        OptionalDouble special = text.isEmpty() ? OptionalDouble.empty() : JmhFile.special(text);
        return special.orElseGet(() -> Numbers.parse(text)
                .orElseThrow(() -> new BadInputException(place + ": " + Spelling.quote(key)
                        + (text.isEmpty() ? " has no number" : " is " + Spelling.quote(text) + ", not a number")))
                .doubleValue());
    }
}
