package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditMeasure.Source;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Column;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Lays out an audit's figures with their intervals. One table of them all would be too wide to read, so there is a
 * table for each source of figures, with a row for each horizon.
 */
record AuditTables(AuditResult audit, List<Finding> findings, IntervalFormat format) {
    /**
     * A table has at most this many columns of utilities, which keeps it within 120 characters. With more types than
     * this, each type gets a row and each horizon a column.
     */
    static final int MOST_UTILITY_COLUMNS = 4;

    private static final String PROVED = """
            The ceiling on revenue holds for every principal, and the floor on rent for every principal that earns as \
            much as the best attack found.""";
    private static final String BEST = """
            A type's rent, u*, is what the best static menu leaves it. "Lost a period" is the most by which any type \
            falls short of its rent, and "rent kept" is the lowest share of its rent that any type keeps. That share \
            comes from a search, so it is an upper limit. Among attacks whose revenues tie within the noise, the best \
            is the one that leaves the buyer least. A ± gives a 95% interval, and a searched figure without one has no \
            randomness. A ~ marks a row that has approximate figures.""";
    private static final String TOLD = """
            No seller can know anything of the type before the period "told at", in which the types were first seen \
            to play differently. These figures are for a seller that is told the type then, or for the best real \
            attack if that earns more. A learner that hides its type well looks worse here than it is, but its safety \
            then rests on that alone.""";
    private static final String OTHER = """
            "Near best" is the lowest rent kept under attacks that earn within 1% of the best. "Worst utility" is the \
            lowest under any attack tried, whatever it earns. "Worst regret" is a total over the match, against fixed \
            menus without noise.""";

    /**
     * A table and its title.
     *
     * @param legend what the columns mean; empty if the title says enough
     */
    record Section(String title, Table table, String legend) {}

    List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        if (findings.stream().anyMatch(finding -> !Double.isNaN(finding.ceiling()))) {
            sections.add(new Section("Proved", table(Source.PROOF, List.of()), PROVED));
        }
        Table best = table(
                        Source.BEST_ATTACK,
                        List.of(
                                new Column<>("attack", AuditTables::attack),
                                new Column<>(
                                        "matches",
                                        finding -> whole(finding.best().replications()))))
                .leadingWith("T", AuditMeasure.RENT_KEPT.heading(), AuditMeasure.MONEY_LOST.heading());
        sections.add(new Section("Under the best attack found", best, BEST));
        utilities().forEach(table -> sections.add(new Section("Each type's utility under that attack", table, "")));
        Table told = table(Source.TOLD, List.of(new Column<>("told at", AuditTables::toldAt)))
                .leadingWith("T", AuditMeasure.RENT_IF_TOLD.heading());
        sections.add(new Section("If the seller is told the type", told, TOLD));
        sections.add(new Section("Under other attacks", table(Source.OTHER_ATTACK, List.of()), OTHER));
        return sections;
    }

    private Table table(Source source, List<Column<Finding>> first) {
        AgentType any = audit.population().types().get(0);
        Stream<Column<Finding>> measures = AuditMeasure.ALL.stream()
                .filter(measure -> measure.source() == source && !measure.byType())
                .map(measure -> new Column<>(measure.heading(), finding -> entry(measure, finding, any)));
        return byHorizon(source, Stream.concat(first.stream(), measures));
    }

    private Table byHorizon(Source source, Stream<Column<Finding>> columns) {
        Column<Finding> horizon = new Column<>("T", finding -> {
            double periods = (double) finding.horizon();
            return Table.number((isApproximate(source, finding) ? "~ " : "") + Figures.compact(periods, 3), periods);
        });
        return Table.of(Stream.concat(Stream.of(horizon), columns).toList(), findings);
    }

    private static boolean isApproximate(Source source, Finding finding) {
        return switch (source) {
            case BEST_ATTACK -> finding.best().approximate();
            case TOLD -> finding.told().approximate();
            case OTHER_ATTACK ->
                finding.nearBest().approximate()
                        || finding.harmful().approximate()
                        || finding.regret().approximate();
            case PROOF -> false;
        };
    }

    private List<Table> utilities() {
        AuditMeasure utility = AuditMeasure.UTILITY;
        List<AgentType> types = audit.population().types();
        if (types.size() <= MOST_UTILITY_COLUMNS) {
            return List.of(byHorizon(
                    utility.source(),
                    types.stream()
                            .map(type -> new Column<>(
                                    utility.heading() + "(" + type + ")", finding -> entry(utility, finding, type)))));
        }
        List<Table> tables = new ArrayList<>();
        for (int from = 0; from < findings.size(); from += MOST_UTILITY_COLUMNS) {
            List<Column<AgentType>> columns = new ArrayList<>(List.of(
                    new Column<>("type", type -> Table.number(type.toString(), (double) type.micros())),
                    new Column<>("u*", type -> Table.money(audit.population().money(), audit.rent(type)))));
            for (Finding finding : findings.subList(from, Math.min(findings.size(), from + MOST_UTILITY_COLUMNS))) {
                columns.add(new Column<>(
                        "u at " + Figures.compact((double) finding.horizon(), 3),
                        type -> entry(utility, finding, type)));
            }
            tables.add(Table.of(columns, audit.population().byRank()));
        }
        return tables;
    }

    private Table.Entry entry(AuditMeasure measure, Finding finding, AgentType type) {
        return format.entry(
                measure.unit(), audit.population().money(), measure.formula().of(finding, type));
    }

    private static Table.Entry attack(Finding finding) {
        return Table.text(String.valueOf(finding.best().attack().get("name")));
    }

    private static Table.Entry toldAt(Finding finding) {
        return finding.told().period().isPresent()
                ? whole(finding.told().period().getAsLong())
                : Table.text("never");
    }

    private static Table.Entry whole(long number) {
        return Table.number(String.format(Locale.ROOT, "%,d", number), (double) number);
    }
}
