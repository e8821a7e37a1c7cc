package dev.rentbench.reports.bench;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.bench.profile.Cost;
import dev.rentbench.bench.profile.EngineAdvice;
import dev.rentbench.bench.profile.PairingCosts.Pairing;
import dev.rentbench.bench.profile.PairingCosts.Row;
import dev.rentbench.bench.profile.Profile;
import dev.rentbench.bench.profile.SweepProfile;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Renders a sweep's profile as terminal text, JSON or an HTML page. */
public final class ProfileReport {
    public static final String PAIRINGS_FILE = "profile.csv";
    public static final String HORIZONS_FILE = "horizons.csv";
    public static final String METHODS_FILE = "methods.csv";
    public static final String STACKS_FILE = "stacks.collapsed";
    public static final String FLAME_GRAPH_FILE = "flamegraph.html";

    private static final int PRINTED_HORIZONS = 40;
    private static final int PRINTED_METHODS = 10;
    private static final int LISTED_HORIZONS = 1000;
    private static final int LISTED_METHODS = 50;
    private static final int CHARTED_PAIRINGS = 8;

    private final SweepProfile profile;
    private final List<EngineAdvice> advice;
    private final List<String> failures;
    private final ProfileTables tables;
    private final ProfileFindings findings;

    private record ProfileJson(
            @JsonUnwrapped CostJson total,
            List<PairingJson> pairings,
            List<HorizonJson> horizons,
            List<Profile.Method> methods,
            String profiler,
            long samples,
            List<EngineAdvice> advice,
            boolean stopped,
            List<String> warnings,
            List<String> failures) {}

    private record PairingJson(
            @JsonUnwrapped Pairing pairing, @JsonUnwrapped CostJson cost) {}

    private record HorizonJson(
            @JsonUnwrapped Pairing pairing,
            long horizon,
            boolean finished,
            @JsonUnwrapped CostJson cost) {}

    private record CostJson(
            long matches, double wallSeconds, double cpuSeconds, double periods, double leapt, double bytes) {
        static CostJson of(Cost cost) {
            return new CostJson(
                    cost.matches(),
                    cost.wallNanos() / 1e9,
                    cost.cpuNanos() / 1e9,
                    cost.periods(),
                    cost.leapt() / cost.periods(),
                    cost.bytes());
        }
    }

    /** Creates the report. {@code failures} has a message for each cell in which a match threw. */
    public ProfileReport(SweepProfile profile, List<EngineAdvice> advice, List<String> failures) {
        this.profile = profile;
        this.advice = advice;
        this.failures = failures;
        tables = new ProfileTables(profile);
        findings = new ProfileFindings(profile);
    }

    public List<String> warnings() {
        return findings.warnings();
    }

    public String toText() {
        int more = profile.rows().size() - PRINTED_HORIZONS;
        String horizons = tables.horizons(PRINTED_HORIZONS).toText()
                + (more > 0 ? "These rows took the most time. " + HORIZONS_FILE + " has " + more + " more.\n" : "");
        String sentences = Stream.concat(
                        Stream.of(findings.headline()), advice.stream().map(findings::describe))
                .map(sentence -> sentence.replaceAll("\\p{Cc}", " ") + "\n")
                .collect(Collectors.joining());
        return String.join(
                "\n",
                tables.pairingsCsv().toText(),
                horizons,
                tables.methods(PRINTED_METHODS).toText() + findings.samples() + "\n",
                sentences);
    }

    public String toJson() {
        return Json.write(new ProfileJson(
                        CostJson.of(profile.total()),
                        profile.pairings().stream()
                                .map(total -> new PairingJson(total.getKey(), CostJson.of(total.getValue())))
                                .toList(),
                        profile.rows().stream()
                                .map(row -> new HorizonJson(
                                        row.pairing(), row.horizon(), row.finished(), CostJson.of(row.cost())))
                                .toList(),
                        tables.hotMethods(LISTED_METHODS),
                        profile.profiler(),
                        profile.samples().samples(),
                        advice,
                        profile.stopped(),
                        warnings(),
                        failures))
                + "\n";
    }

    public Page page(String command) {
        Page page = new Page("profile", findings.headline(), command);
        advice.stream().map(findings::describe).forEach(page::lead);
        warnings().forEach(page::warning);
        failures.stream()
                .findFirst()
                .ifPresent(failure -> page.warning("Matches that failed are left out. " + failure));
        page.heading("Time by horizon");
        if (profile.rows().stream()
                        .filter(Row::finished)
                        .map(Row::horizon)
                        .distinct()
                        .count()
                > 1) {
            page.charts(List.of(growth()));
        }
        page.table(tables.horizons(LISTED_HORIZONS).leadingWith("learner", "horizon", "cpu seconds", "wall seconds"))
                .note("Both times are added up over the matches. Wall time includes any wait for a core.");
        if (profile.samples().samples() > 0) {
            page.heading("Hot methods")
                    .table(tables.methods(LISTED_METHODS))
                    .note(findings.samples())
                    .flameGraph(FlameGraphs.of(profile.samples(), profile.jvmCpuNanos() / 1e9))
                    .note(FlameGraphs.HOW_TO_READ);
        }
        Map<String, String> files = new LinkedHashMap<>();
        files.put(PAIRINGS_FILE, "The cost of each pairing");
        files.put(HORIZONS_FILE, "The cost of each pairing at each horizon");
        files.put(METHODS_FILE, "Every sampled method");
        files.put(STACKS_FILE, "Collapsed stacks, for other tools");
        files.put(FLAME_GRAPH_FILE, "A flame graph with full names and native frames");
        return page.heading("Time by pairing")
                .table(tables.pairings().leadingWith("learner", "cpu seconds", "wall seconds"))
                .heading("Files")
                .links(files);
    }

    /** Charts how the time of one match grows with the horizon, for the pairings that took the most time. */
    private Chart growth() {
        Chart chart =
                new Chart("CPU time of one match").x("horizon", Chart.Scale.LOG).y("seconds", Chart.Scale.LOG);
        Map<String, List<Row>> byPairing = profile.rows().stream()
                .filter(Row::finished)
                .collect(Collectors.groupingBy(
                        row -> row.pairing().learner() + " against "
                                + row.pairing().principal(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<String> names = byPairing.keySet().stream().limit(CHARTED_PAIRINGS).toList();
        for (String name : names) {
            List<Chart.Point> points = byPairing.getOrDefault(name, List.of()).stream()
                    .sorted(Comparator.comparingLong(Row::horizon))
                    .map(row -> new Chart.Point(
                            (double) row.horizon(),
                            row.cost().cpuNanos() / 1e9 / (double) row.cost().matches()))
                    .toList();
            chart.add(name, names.indexOf(name), Chart.Style.LINE, points);
        }
        return chart;
    }
}
