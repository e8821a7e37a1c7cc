package dev.rentbench.reports.bench;

import dev.rentbench.bench.profile.PairingCosts;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Table;
import java.util.List;

/**
 * Builds the table that {@code profile} prints: the time, share of periods leapt and allocation of each pairing of a
 * learner and a principal.
 */
public final class ProfileReport {
    /**
     * The significant digits shown for the percentage of periods leapt. With fewer, a match that leaps nearly every
     * period would show as 100%.
     */
    private static final int LEAPT_DIGITS = 8;

    private ProfileReport() {}

    public static Table table(List<PairingCosts.Cost> costs) {
        double total = costs.stream().mapToDouble(PairingCosts.Cost::nanos).sum();
        Table table = new Table(
                "learner",
                "principal",
                "engine",
                "seconds",
                "share of time",
                "ns a period",
                "leapt",
                "bytes a match",
                "bytes a period");
        for (PairingCosts.Cost cost : costs) {
            double leapt = cost.leapt() / cost.periods();
            table.add(
                    Table.text(cost.learner()),
                    Table.text(cost.principal()),
                    Table.text(cost.engine()),
                    Table.compact(cost.nanos() / 1e9),
                    Table.percent(cost.nanos() / total),
                    Table.compact(cost.nanos() / cost.periods()),
                    Table.number(Figures.significant(100 * leapt, LEAPT_DIGITS) + "%", leapt),
                    Table.compact(cost.bytes() / cost.matches()),
                    Table.compact(cost.bytes() / cost.periods()));
        }
        return table;
    }
}
