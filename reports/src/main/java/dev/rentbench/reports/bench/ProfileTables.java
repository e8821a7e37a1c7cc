package dev.rentbench.reports.bench;

import dev.rentbench.bench.profile.Cost;
import dev.rentbench.bench.profile.PairingCosts.Pairing;
import dev.rentbench.bench.profile.PairingCosts.Row;
import dev.rentbench.bench.profile.Profile;
import dev.rentbench.bench.profile.SweepProfile;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Builds the tables of a sweep's profile: by pairing of a learner and a principal, by horizon, and by method. */
public record ProfileTables(SweepProfile profile) {
    /**
     * The significant digits shown for the percentage of periods leapt. With fewer, a match that leaps nearly every
     * period would show as 100%.
     */
    private static final int LEAPT_DIGITS = 8;

    /** The columns of {@code profile.csv}. Scripts read them, so the wall times keep their released names. */
    private static final List<String> CSV_COLUMNS = List.of(
            "learner",
            "principal",
            "engine",
            "seconds",
            "share of time",
            "ns a period",
            "leapt",
            "bytes a match",
            "bytes a period",
            "cpu seconds",
            "cpu ns a period");

    /** Returns the table for the terminal and {@code profile.csv}, with a row for each pairing and engine. */
    public Table pairingsCsv() {
        List<Map.Entry<Pairing, Cost>> pairings = profile.pairings();
        double total = pairings.stream()
                .mapToDouble(pairing -> pairing.getValue().wallNanos())
                .sum();
        Table table = new Table(CSV_COLUMNS);
        for (Map.Entry<Pairing, Cost> pairing : pairings) {
            Cost cost = pairing.getValue();
            table.add(
                    Table.text(pairing.getKey().learner()),
                    Table.text(pairing.getKey().principal()),
                    Table.text(pairing.getKey().engine()),
                    Table.compact(cost.wallNanos() / 1e9),
                    Table.percent(cost.wallNanos() / total),
                    Table.compact(cost.wallNanos() / cost.periods()),
                    leapt(cost),
                    Table.compact(cost.bytes() / (double) cost.matches()),
                    Table.compact(cost.bytes() / cost.periods()),
                    Table.compact(cost.cpuNanos() / 1e9),
                    Table.compact(cost.cpuNanos() / cost.periods()));
        }
        return table;
    }

    /** Returns the same rows for the page, with CPU time beside wall time. */
    Table pairings() {
        Table named = new Table(CSV_COLUMNS.stream()
                .map(column -> column.equals("seconds") ? "wall seconds" : column)
                .toList());
        pairingsCsv().rows().forEach(named::add);
        return named.only(
                "learner",
                "principal",
                "engine",
                "wall seconds",
                "cpu seconds",
                "share of time",
                "cpu ns a period",
                "leapt",
                "bytes a match",
                "bytes a period");
    }

    /** Returns the {@code most} costly rows by horizon. A pairing's rows are together, from its shortest horizon up. */
    public Table horizons(int most) {
        List<Row> rows = profile.rows().stream().limit(most).toList();
        List<List<String>> order =
                rows.stream().map(ProfileTables::names).distinct().toList();
        double total = profile.total().cpuNanos();
        Table table = new Table(
                "learner",
                "principal",
                "horizon",
                "engine",
                "matches",
                "wall seconds",
                "cpu seconds",
                "share of cpu",
                "cpu ns a period",
                "leapt",
                "bytes a match");
        rows.stream()
                .sorted(Comparator.comparingInt((Row row) -> order.indexOf(names(row)))
                        .thenComparingLong(Row::horizon)
                        .thenComparing(row -> !row.finished()))
                .forEach(row -> {
                    Cost cost = row.cost();
                    table.add(
                            Table.text(row.pairing().learner()),
                            Table.text(row.pairing().principal()),
                            Table.horizon(row.horizon()),
                            Table.text(row.pairing().engine()),
                            Table.number(row.finished() ? "" + cost.matches() : "unfinished", (double) cost.matches()),
                            Table.compact(cost.wallNanos() / 1e9),
                            Table.compact(cost.cpuNanos() / 1e9),
                            Table.percent(cost.cpuNanos() / total),
                            Table.compact(cost.cpuNanos() / cost.periods()),
                            leapt(cost),
                            Table.compact(cost.bytes() / (double) cost.matches()));
                });
        return table;
    }

    /** Returns the {@code most} costly methods. */
    public Table methods(int most) {
        Table table = new Table("method", "share", "with callees", "mostly in");
        for (Profile.Method method : hotMethods(most)) {
            table.add(
                    Table.text(method.name()),
                    share(method.share()),
                    share(method.shareWithCallees()),
                    Table.text(method.mostlyIn().orElse("")));
        }
        return table;
    }

    List<Profile.Method> hotMethods(int most) {
        return profile.samples().methods().stream()
                .filter(method -> method.share() > 0)
                .limit(most)
                .toList();
    }

    private static List<String> names(Row row) {
        return List.of(row.pairing().learner(), row.pairing().principal());
    }

    private static Table.Entry share(double share) {
        return Table.number(Figures.fixed(100 * share, 1) + "%", share);
    }

    private static Table.Entry leapt(Cost cost) {
        double leapt = cost.leapt() / cost.periods();
        return Table.number(Double.isNaN(leapt) ? "" : Figures.significant(100 * leapt, LEAPT_DIGITS) + "%", leapt);
    }
}
