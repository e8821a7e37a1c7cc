package dev.rentbench.reports.bench;

import dev.rentbench.bench.versus.Likeness;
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

/** Two learners' likeness and speeds, for the terminal, a script or a browser. */
public final class VersusReport {
    public static final String EXPERIMENT_FILE = "divergence.yaml";

    private static final int MOST_PRINTED_CHARACTERS = 1200;

    private final String first;
    private final String second;
    private final Likeness likeness;
    private final Optional<Speed> speed;
    private final List<String> replays;

    private record VersusJson(
            String verdict,
            Optional<DivergenceJson> divergence,
            double speedup,
            Optional<List<Double>> interval,
            List<String> learners,
            Likeness.Reach reach,
            double errorRate,
            double limit,
            List<Likeness.Tested> distributions,
            Optional<Speed> timing,
            List<String> notes) {}

    private record DivergenceJson(
            Map<String, Object> experiment, OptionalLong period, Optional<List<Integer>> actions, String description) {}

    /** Takes the commands that play the divergence's experiment. */
    public VersusReport(String first, String second, Likeness likeness, Optional<Speed> speed, List<String> replays) {
        this.first = first;
        this.second = second;
        this.likeness = likeness;
        this.speed = speed;
        this.replays = replays;
    }

    public static String experiment(Likeness.Divergence divergence) {
        return Yaml.block((Node.Mapping) Node.of(divergence.experiment(), EXPERIMENT_FILE));
    }

    public String toText() {
        StringBuilder text = new StringBuilder(likeness.verdict() + ": " + finding() + "\n");
        details().forEach(line -> text.append(line).append('\n'));
        likeness.divergence().ifPresent(divergence -> {
            String experiment = experiment(divergence);
            text.append(experiment.length() > MOST_PRINTED_CHARACTERS ? "" : "\n" + experiment.indent(2))
                    .append("\n" + howToPlay() + "\n");
            replays.forEach(command -> text.append("  ").append(command).append('\n'));
        });
        speed.ifPresent(measured -> {
            text.append('\n').append(pace(measured)).append('\n');
            timing(measured).forEach(line -> text.append(line).append('\n'));
        });
        return text.toString();
    }

    public String toJson() {
        return Json.write(new VersusJson(
                        likeness.verdict().toString(),
                        likeness.divergence()
                                .map(found -> new DivergenceJson(
                                        found.experiment(),
                                        found.period(),
                                        Optional.of(found.actions()).filter(actions -> !actions.isEmpty()),
                                        found.description())),
                        speed.map(Speed::speedup).orElse(Double.NaN),
                        speed.map(measured -> List.of(measured.low(), measured.high())),
                        List.of(first, second),
                        likeness.reach(),
                        Likeness.ERROR_RATE,
                        likeness.limit(),
                        likeness.tested(),
                        speed,
                        likeness.notes()))
                + "\n";
    }

    public Page page(String command) {
        Page page = new Page(
                        "versus",
                        finding() + speed.map(measured -> " " + pace(measured)).orElse(""),
                        command)
                .heading("Decisions: " + likeness.verdict());
        details().forEach(page::paragraph);
        likeness.divergence().ifPresent(divergence -> {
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
        if (!likeness.tested().isEmpty()) {
            page.table(testedTable())
                    .paragraph(
                            "A score above " + Figures.fixed(likeness.limit(), 1)
                                    + " is a difference. 'Would find' is the shift in an action's share of the match that would pass it 9 times in 10, approximately.");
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
                ? "Its horizon is too long to step to the end."
                : "To play it, with each action's count under 'plays' in runs.csv:";
    }

    private String finding() {
        return first + " and " + second
                + switch (likeness.verdict()) {
                    case IDENTICAL -> " took the same action in every period tried.";
                    case ALIKE -> " part only by chance, and no difference in distribution was found.";
                    case DIFFERENT -> " do not decide alike.";
                };
    }

    private List<String> details() {
        List<String> lines = new ArrayList<>();
        likeness.divergence().ifPresent(divergence -> lines.add(divergence.description()));
        Likeness.Reach reach = likeness.reach();
        if (likeness.verdict() == Likeness.Kind.IDENTICAL) {
            lines.add("That is " + Figures.count(reach.agreed(), "match", "matches") + " and "
                    + Figures.compact((double) reach.periods(), 2) + " periods, with up to " + reach.mostActions()
                    + " actions and " + Figures.compact((double) reach.mostPlays(), 2) + " plays of one. "
                    + String.format(
                            Locale.ROOT,
                            "%,d had noise and %,d an adaptive principal.",
                            reach.noisy(),
                            reach.adaptive()));
        } else if (likeness.verdict() == Likeness.Kind.ALIKE) {
            lines.add("On shared seeds they parted in "
                    + String.format(Locale.ROOT, "%,d", reach.matches() - reach.agreed()) + " of "
                    + Figures.count(reach.matches(), "match", "matches") + ", each time by chance.");
        }
        if (!likeness.tested().isEmpty()) {
            lines.add(power());
        }
        lines.addAll(likeness.notes());
        return lines;
    }

    private String power() {
        List<Likeness.Tested> tested = likeness.tested();
        double[] shifts = tested.stream()
                .mapToDouble(Likeness.Tested::detectableShift)
                .filter(shift -> shift > 0)
                .sorted()
                .toArray();
        return "Distributions were compared over "
                + Figures.count(
                        tested.stream().mapToLong(Likeness.Tested::pairs).sum(), "pair", "pairs")
                + " of matches, of up to "
                + Figures.count(
                        tested.stream()
                                .mapToLong(Likeness.Tested::periods)
                                .max()
                                .orElseThrow(),
                        "period",
                        "periods")
                + ", with a false-alarm rate of "
                + Figures.percent(Likeness.ERROR_RATE) + " at most."
                + (shifts.length == 0 || likeness.divergence().isPresent()
                        ? ""
                        : " A shift of " + percent(shifts[0]) + " to " + percent(shifts[shifts.length - 1])
                                + " of the periods to another action, depending on the match, would be found 9 times in 10.");
    }

    private Table testedTable() {
        Table table = new Table("score", "would find", "pairs", "periods", "match");
        likeness.tested()
                .forEach(tested -> table.add(
                        Table.number(Figures.fixed(tested.score(), 1), tested.score())
                                .toned(tested.score() > likeness.limit() ? Table.Tone.BAD : Table.Tone.PLAIN),
                        Table.number(
                                tested.detectableShift() > 0 ? percent(tested.detectableShift()) : "",
                                tested.detectableShift()),
                        Table.number("" + tested.pairs(), tested.pairs()),
                        Table.horizon(tested.periods()),
                        Table.text(tested.match())));
        return table;
    }

    private String pace(Speed measured) {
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
                + measured.actions() + " actions against a noisy menu. The interval is 95%, from "
                + measured.first().size() + " pairs of JMH forks that took turns.");
        if (!Double.isNaN(measured.groupsApart())) {
            lines.add(ComparisonReport.twoGroups("this timing", measured.groupsApart()));
        }
        return lines;
    }

    private Table actionsTable(Likeness.Trace trace) {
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

    private Chart chart(Likeness.Trace trace) {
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
        return new Chart("Periods a second in each fork")
                .x(
                        "pair of forks",
                        IntStream.rangeClosed(1, measured.first().size())
                                .mapToObj(String::valueOf)
                                .toList())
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

    private static String percent(double share) {
        return Figures.significant(100 * share, 2) + "%";
    }

    private int colourOf(String learner) {
        return new LearnerColours(List.of(first, second)).of(learner);
    }
}
