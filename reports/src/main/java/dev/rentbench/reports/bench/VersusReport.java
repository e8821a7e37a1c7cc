package dev.rentbench.reports.bench;

import dev.rentbench.bench.versus.DecisionResult;
import dev.rentbench.bench.versus.DecisionResult.Coverage;
import dev.rentbench.bench.versus.DecisionResult.Divergence;
import dev.rentbench.bench.versus.DecisionResult.SampleSummary;
import dev.rentbench.bench.versus.DecisionResult.Trace;
import dev.rentbench.bench.versus.Speed;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.LearnerColours;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Renders the comparison of two learners' decisions and speeds as terminal text, JSON or an HTML page.
 *
 * @param first the first learner's label
 * @param second the second learner's label
 * @param speed empty if the learners were not timed
 * @param replays the shell commands that reproduce a difference, if there is one
 */
public record VersusReport(
        String first, String second, DecisionResult decisions, Optional<Speed> speed, List<String> replays) {
    public static final String EXPERIMENT_FILE = "divergence.yaml";

    private static final int MOST_PRINTED_CHARACTERS = 1200;

    private record VersusJson(
            String verdict,
            Optional<DivergenceJson> divergence,
            double speedup,
            Optional<List<Double>> interval,
            List<String> learners,
            Coverage reach,
            double errorRate,
            double limit,
            List<SampleSummary> distributions,
            Optional<Speed> timing,
            List<String> notes) {}

    private record DivergenceJson(
            Map<String, Object> experiment, OptionalLong period, Optional<List<Integer>> actions, String description) {}

    public static String experiment(Divergence divergence) {
        return Yaml.block((Node.Mapping) Node.of(divergence.experiment(), EXPERIMENT_FILE));
    }

    public String toText() {
        StringBuilder text = new StringBuilder(decisions.verdict() + ": " + finding() + "\n");
        details().forEach(line -> text.append(line).append('\n'));
        decisions.divergence().ifPresent(divergence -> {
            String experiment = experiment(divergence);
            text.append(experiment.length() > MOST_PRINTED_CHARACTERS ? "" : "\n" + experiment.indent(2))
                    .append("\n" + howToPlay() + "\n");
            replays.forEach(command -> text.append("  ").append(command).append('\n'));
        });
        speed.ifPresent(measured -> {
            text.append('\n').append(speedSentence(measured)).append('\n');
            timing(measured).forEach(line -> text.append(line).append('\n'));
        });
        return text.toString();
    }

    public String toJson() {
        return Json.write(new VersusJson(
                        decisions.verdict().toString(),
                        decisions
                                .divergence()
                                .map(found -> new DivergenceJson(
                                        found.experiment(),
                                        found.period(),
                                        Optional.of(found.actions()).filter(actions -> !actions.isEmpty()),
                                        found.description())),
                        speed.map(Speed::speedup).orElse(Double.NaN),
                        speed.map(measured -> List.of(measured.low(), measured.high())),
                        List.of(first, second),
                        decisions.coverage(),
                        DecisionResult.ERROR_RATE,
                        decisions.limit(),
                        decisions.samples(),
                        speed,
                        decisions.notes()))
                + "\n";
    }

    public Page page(String command) {
        String headline =
                finding() + speed.map(measured -> " " + speedSentence(measured)).orElse("");
        Page page = new Page("versus", headline, command).heading("Decisions: " + decisions.verdict());
        details().forEach(page::paragraph);
        decisions.divergence().ifPresent(divergence -> {
            divergence.trace().ifPresent(trace -> {
                if (divergence.period().isPresent()) {
                    page.table(actionsTable(trace));
                } else {
                    page.charts(List.of(chart(trace)));
                }
            });
            page.code(experiment(divergence)).paragraph(howToPlay());
            replays.forEach(page::code);
        });
        if (!decisions.samples().isEmpty()) {
            page.table(samplesTable())
                    .paragraph("A score above " + Figures.fixed(decisions.limit(), 1)
                            + " shows a difference. 'Would find' is about how much an action's share of the"
                            + " periods must change to be detected 9 times in 10.");
        }
        speed.ifPresent(measured -> {
            page.heading("Speed");
            timing(measured).forEach(page::paragraph);
            page.charts(List.of(chart(measured)));
        });
        return page;
    }

    private String howToPlay() {
        return replays.isEmpty()
                ? "This experiment's horizon is too long to play to the end."
                : "To reproduce this, run the following and compare the action counts under 'plays' in runs.csv:";
    }

    private String finding() {
        return first + " and " + second
                + switch (decisions.verdict()) {
                    case IDENTICAL -> " took the same action in every period tried.";
                    case ALIKE -> " make different random choices, but no difference in distribution was found.";
                    case DIFFERENT -> " do not decide alike.";
                };
    }

    private List<String> details() {
        List<String> lines = new ArrayList<>();
        decisions.divergence().ifPresent(divergence -> lines.add(divergence.description()));
        Coverage reach = decisions.coverage();
        if (decisions.verdict() == DecisionResult.Kind.IDENTICAL) {
            lines.add("That covers " + Figures.count(reach.agreed(), "match", "matches") + " and "
                    + Figures.compact((double) reach.periods(), 2) + " periods, with up to " + reach.mostActions()
                    + " actions and up to " + Figures.compact((double) reach.mostPlays(), 2) + " plays of one action. "
                    + grouped(reach.noisy()) + " of the matches had noisy menus, and " + grouped(reach.adaptive())
                    + " had an adaptive principal.");
        } else if (decisions.verdict() == DecisionResult.Kind.ALIKE) {
            lines.add("On the same seeds they acted differently in " + grouped(reach.matches() - reach.agreed())
                    + " of " + Figures.count(reach.matches(), "match", "matches") + ", each time by chance.");
        }
        if (!decisions.samples().isEmpty()) {
            lines.add(distributionSentence());
        }
        lines.addAll(decisions.notes());
        return lines;
    }

    private String distributionSentence() {
        List<SampleSummary> samples = decisions.samples();
        double[] shifts = samples.stream()
                .mapToDouble(SampleSummary::detectableShift)
                .filter(shift -> shift > 0)
                .sorted()
                .toArray();
        long pairs = samples.stream().mapToLong(SampleSummary::pairs).sum();
        long longest = samples.stream().mapToLong(SampleSummary::periods).max().orElseThrow();
        return "Distributions were compared over " + Figures.count(pairs, "pair", "pairs") + " of matches, of up to "
                + Figures.count(longest, "period", "periods") + ", with a false-alarm rate of at most "
                + Figures.percent(DecisionResult.ERROR_RATE) + "."
                + (shifts.length == 0 || decisions.divergence().isPresent()
                        ? ""
                        : " Moving " + percent(shifts[0]) + " to " + percent(shifts[shifts.length - 1])
                                + " of the periods to another action, depending on the match,"
                                + " would be detected 9 times in 10.");
    }

    private Table samplesTable() {
        Table table = new Table("score", "would find", "pairs", "periods", "match");
        for (SampleSummary sample : decisions.samples()) {
            Table.Tone tone = sample.score() > decisions.limit() ? Table.Tone.BAD : Table.Tone.PLAIN;
            double shift = sample.detectableShift();
            table.add(
                    Table.number(Figures.fixed(sample.score(), 1), sample.score())
                            .toned(tone),
                    Table.number(shift > 0 ? percent(shift) : "", shift),
                    Table.number("" + sample.pairs(), sample.pairs()),
                    Table.horizon(sample.periods()),
                    Table.text(sample.match()));
        }
        return table;
    }

    private String speedSentence(Speed measured) {
        if (measured.low() <= 1 && measured.high() >= 1) {
            return "Neither is clearly faster: " + first + " has "
                    + times(measured.speedup(), measured.low(), measured.high()) + " the speed of " + second + ".";
        }
        return measured.speedup() > 1
                ? first + " is " + times(measured.speedup(), measured.low(), measured.high()) + " as fast."
                : second + " is " + times(1 / measured.speedup(), 1 / measured.high(), 1 / measured.low())
                        + " as fast.";
    }

    private List<String> timing(Speed measured) {
        List<String> lines = new ArrayList<>();
        lines.add("Periods a second: " + mean(measured.first()) + " for " + first + " and " + mean(measured.second())
                + " for " + second + ", stepping matches of " + Numbers.brief(measured.horizon()) + " periods and "
                + measured.actions() + " actions against a noisy menu. The 95% interval comes from "
                + measured.first().size() + " pairs of JMH forks that took turns.");
        if (!Double.isNaN(measured.groupsApart())) {
            lines.add(ComparisonReport.twoGroups("this timing", measured.groupsApart()));
        }
        return lines;
    }

    private Table actionsTable(Trace trace) {
        Table table = new Table("period", first + " plays", second + " plays");
        for (int i = 0; i < trace.periods().size(); i++) {
            long period = trace.periods().get(i);
            Table.Tone tone = trace.first().get(i).equals(trace.second().get(i)) ? Table.Tone.PLAIN : Table.Tone.BAD;
            table.add(
                    Table.number("" + period, (double) period),
                    Table.compact(trace.first().get(i)).toned(tone),
                    Table.compact(trace.second().get(i)).toned(tone));
        }
        return table;
    }

    private Chart chart(Trace trace) {
        Function<List<Double>, List<Chart.Point>> points = values -> IntStream.range(0, values.size())
                .mapToObj(i -> new Chart.Point((double) trace.periods().get(i), values.get(i)))
                .toList();
        return new Chart(trace.title())
                .x("period", Chart.Scale.LOG)
                .y("share", Chart.Scale.LINEAR)
                .add(first, colourOf(first), Chart.Style.LINE, points.apply(trace.first()))
                .add(second, colourOf(second), Chart.Style.LINE, points.apply(trace.second()));
    }

    private Chart chart(Speed measured) {
        Function<List<Double>, List<Chart.Point>> points = forks -> IntStream.range(0, forks.size())
                .mapToObj(i -> new Chart.Point(i, forks.get(i)))
                .toList();
        List<String> numbers = IntStream.rangeClosed(1, measured.first().size())
                .mapToObj(String::valueOf)
                .toList();
        return new Chart("Periods a second in each fork")
                .x("pair of forks", numbers)
                .y("periods a second", Chart.Scale.LOG)
                .add(first, colourOf(first), Chart.Style.POINTS, points.apply(measured.first()))
                .add(second, colourOf(second), Chart.Style.POINTS, points.apply(measured.second()));
    }

    private static String times(double ratio, double low, double high) {
        return Figures.compact(ratio, 3) + "× (" + Figures.compact(low, 3) + " to " + Figures.compact(high, 3) + ")";
    }

    private static String mean(List<Double> forks) {
        return Figures.compact(
                forks.stream().mapToDouble(Double::doubleValue).average().orElseThrow(), 3);
    }

    private static String grouped(int count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    private static String percent(double share) {
        return Figures.significant(100 * share, 2) + "%";
    }

    private int colourOf(String learner) {
        return new LearnerColours(List.of(first, second)).of(learner);
    }
}
