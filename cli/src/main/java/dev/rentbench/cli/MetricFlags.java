package dev.rentbench.cli;

import dev.rentbench.bench.regression.Criteria.ChosenMetric;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that choose secondary metrics for a comparison to gate, or for a history to follow. */
final class MetricFlags {
    @Option(
            names = "--metric",
            paramLabel = "NAME[=THRESHOLD]",
            description = "Also judge this secondary metric, such as gc.alloc.rate.norm or instructions=0.02."
                    + " May be repeated.")
    List<String> given = new ArrayList<>();

    @Option(
            names = "--higher-is-better",
            paramLabel = "NAME",
            description = "A fall in this --metric is the regression. Throughputs and IPC need no such flag.")
    List<String> higherIsBetter = new ArrayList<>();

    List<ChosenMetric> chosen() {
        Map<String, ChosenMetric> chosen = new LinkedHashMap<>();
        for (String text : given) {
            ChosenMetric metric = parse(text);
            ChosenMetric earlier = chosen.put(metric.name(), metric);
            if (earlier != null && !earlier.equals(metric)) {
                throw new BadInputException(
                        "--metric: " + Spelling.quote(metric.name()) + " has two thresholds; give one");
            }
        }
        for (String name : higherIsBetter) {
            if (!chosen.containsKey(name)) {
                throw new BadInputException(
                        "--higher-is-better: " + Spelling.quote(name) + " is not judged; also name it with --metric");
            }
        }
        return List.copyOf(chosen.values());
    }

    /** Returns the flags as the user gave them, for a command line that repeats this one. */
    Stream<String> arguments() {
        return Stream.concat(
                given.stream().flatMap(text -> Stream.of("--metric", text)),
                higherIsBetter.stream().flatMap(name -> Stream.of("--higher-is-better", name)));
    }

    private ChosenMetric parse(String text) {
        int equals = text.lastIndexOf('=');
        String name = (equals < 0 ? text : text.substring(0, equals)).strip();
        if (name.isEmpty()) {
            throw new BadInputException("--metric: the name is empty; write it as in gc.alloc.rate.norm=0.1");
        }
        OptionalDouble threshold =
                equals < 0 ? OptionalDouble.empty() : OptionalDouble.of(threshold(name, text.substring(equals + 1)));
        return new ChosenMetric(name, threshold, higherIsBetter.contains(name));
    }

    private static double threshold(String name, String text) {
        return Numbers.parse(text.strip())
                .map(BigDecimal::doubleValue)
                .filter(share -> share >= 0 && Double.isFinite(share))
                .orElseThrow(() -> new BadInputException("--metric: the threshold of " + Spelling.quote(name) + " is "
                        + Spelling.quote(text) + "; it must be a number from 0 up, as 0.05 for 5%"));
    }
}
