package dev.rentbench.reports.bench;

import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.profile.Explanation.MovedMethod;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders the part of a comparison that says which methods moved. Without explanations, it adds nothing. */
record ExplanationReport(List<Explanation> explanations) {
    /** The terminal and Markdown list this many methods of a benchmark. The page and the JSON list all that moved. */
    private static final int MOST_PRINTED = 5;

    private static final int MOST_NAMED_UNPROFILED = 4;

    private record ExplanationJson(
            String benchmark,
            String unit,
            double before,
            double after,
            List<MethodJson> methods,
            @Nullable SamplesJson beforeSamples,
            @Nullable SamplesJson afterSamples,
            String note) {}

    private record MethodJson(
            String method,
            double before,
            double after,
            double change,
            List<Double> interval,
            Optional<String> mostlyIn) {}

    private record SamplesJson(String profiler, int forks, long count, String file) {
        static @Nullable SamplesJson of(Explanation.Side side) {
            return side.forks() == 0
                    ? null
                    : new SamplesJson(
                            side.profiler(), side.forks(), side.profile().samples(), side.stacksFile());
        }
    }

    String toText() {
        return Stream.concat(
                        profiled()
                                .map(explanation -> oneLine(explanation.benchmark() + ": " + finding(explanation))
                                        + (explanation.moved().isEmpty()
                                                ? ""
                                                : table(explanation, MOST_PRINTED)
                                                        .toText())),
                        unprofiled().map(ExplanationReport::oneLine))
                .map(part -> "\n" + part)
                .collect(Collectors.joining());
    }

    String toMarkdown() {
        return Stream.concat(
                        profiled()
                                .map(explanation -> "**" + Table.escapeMarkdown(explanation.benchmark()) + "**: "
                                        + Table.escapeMarkdown(finding(explanation)) + "\n"
                                        + (explanation.moved().isEmpty()
                                                ? ""
                                                : "\n"
                                                        + table(explanation, MOST_PRINTED)
                                                                .toMarkdown())),
                        unprofiled().map(sentence -> Table.escapeMarkdown(sentence) + "\n"))
                .map(part -> "\n" + part)
                .collect(Collectors.joining());
    }

    /** Returns the value of the comparison's JSON key {@code explanations}. */
    List<?> toJson() {
        return explanations.stream()
                .map(explanation -> new ExplanationJson(
                        explanation.benchmark(),
                        "ns/op",
                        explanation.before().nanos(),
                        explanation.after().nanos(),
                        explanation.moved().stream()
                                .map(moved -> new MethodJson(
                                        moved.method(),
                                        moved.before(),
                                        moved.after(),
                                        moved.change(),
                                        List.of(moved.low(), moved.high()),
                                        moved.mostlyIn()))
                                .toList(),
                        SamplesJson.of(explanation.before()),
                        SamplesJson.of(explanation.after()),
                        explanation.note()))
                .toList();
    }

    Page addTo(Page page) {
        profiled().forEach(explanation -> addTo(page, explanation));
        unprofiled().forEach(page::warning);
        return page;
    }

    private static void addTo(Page page, Explanation explanation) {
        Explanation.Side before = explanation.before();
        Explanation.Side after = explanation.after();
        page.heading("Why " + explanation.benchmark() + " is " + (explanation.change() > 0 ? "slower" : "faster"))
                .lead(finding(explanation));
        if (!explanation.moved().isEmpty()) {
            page.table(table(explanation, Integer.MAX_VALUE).leadingWith("method", "change", "unit"))
                    .note("A method's time includes the JDK and the libraries that it calls. A method is listed only if"
                            + " the confidence interval of its change excludes 0.");
        }
        Map<String, String> files = new LinkedHashMap<>();
        files.put(before.stacksFile(), "Collapsed stacks before");
        files.put(after.stacksFile(), "Collapsed stacks after");
        page.flameGraph(FlameGraphs.of(explanation, scale(explanation)))
                .note(FlameGraphs.HOW_TO_READ)
                .note("The times are estimates, from "
                        + Figures.count(before.profile().samples(), "sample", "samples")
                        + " before and " + Figures.count(after.profile().samples(), "sample", "samples")
                        + " after, which " + after.profiler() + " took in " + after.forks()
                        + " forks of each revision.")
                .links(files);
    }

    private Stream<Explanation> profiled() {
        return explanations.stream().filter(Explanation::wasProfiled);
    }

    /** Returns a sentence for each reason why benchmarks were not profiled. */
    private Stream<String> unprofiled() {
        return explanations.stream()
                .filter(explanation -> !explanation.wasProfiled())
                .collect(Collectors.groupingBy(
                        Explanation::note,
                        LinkedHashMap::new,
                        Collectors.mapping(Explanation::benchmark, Collectors.toList())))
                .entrySet()
                .stream()
                .map(reason -> "Not explained: " + Figures.list(reason.getValue(), MOST_NAMED_UNPROFILED) + ". "
                        + reason.getKey());
    }

    private static String finding(Explanation explanation) {
        TimeScale scale = scale(explanation);
        String total =
                "The time went from " + figure(scale.of(explanation.before().nanos())) + " to "
                        + figure(scale.of(explanation.after().nanos())) + " " + scale.unit() + ". ";
        if (explanation.moved().isEmpty()) {
            return total + explanation.note();
        }
        MovedMethod first = explanation.moved().get(0);
        boolean slower = explanation.change() > 0;
        return total
                + ((first.change() > 0) == slower
                        ? first.method() + (slower ? " grew" : " shrank") + " most, by about "
                                + figure(scale.of(Math.abs(first.change()))) + " " + scale.unit() + "."
                        : "No method moved that way by more than the noise.")
                + (explanation.note().isEmpty() ? "" : " " + explanation.note());
    }

    private static Table table(Explanation explanation, int most) {
        TimeScale scale = scale(explanation);
        Table table = new Table("method", "before", "after", "change", "interval", "unit", "mostly in");
        List<MovedMethod> listed = explanation.moved().stream().limit(most).toList();
        for (MovedMethod moved : listed) {
            table.add(
                    Table.text(moved.method()),
                    Table.compact(scale.of(moved.before())),
                    Table.compact(scale.of(moved.after())),
                    signed(scale.of(moved.change())).toned(moved.change() > 0 ? Table.Tone.BAD : Table.Tone.GOOD),
                    Table.number(
                            figure(scale.of(moved.low())) + " to " + figure(scale.of(moved.high())),
                            scale.of(moved.low())),
                    Table.text(scale.unit()),
                    Table.text(moved.mostlyIn().orElse("")));
        }
        double restBefore = rest(explanation.before(), listed.stream().map(MovedMethod::before));
        double restAfter = rest(explanation.after(), listed.stream().map(MovedMethod::after));
        table.add(
                Table.text("all other methods"),
                Table.compact(scale.of(restBefore)),
                Table.compact(scale.of(restAfter)),
                signed(scale.of(restAfter - restBefore)),
                Table.text(""),
                Table.text(scale.unit()),
                Table.text(""));
        return table;
    }

    /** Returns the nanoseconds that are not in the listed methods, or 0 if only a rounding error is left. */
    private static double rest(Explanation.Side side, Stream<Double> listed) {
        double rest = side.nanos() - listed.mapToDouble(Double::doubleValue).sum();
        return rest < 1e-9 * side.nanos() ? 0 : rest;
    }

    private static TimeScale scale(Explanation explanation) {
        return TimeScale.fitting(
                Math.min(explanation.before().nanos(), explanation.after().nanos()));
    }

    private static Table.Entry signed(double change) {
        return Table.number((change > 0 ? "+" : "") + figure(change), change);
    }

    private static String figure(double value) {
        return Figures.compact(value, 3);
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cc}", " ") + "\n";
    }
}
