package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Column;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Presents one learner's audit as text, as JSON or as a web page. */
public record AuditReport(AuditResult audit) {
    /**
     * With more types than this, their utilities go in a separate table instead of one column each in the main table.
     */
    private static final int MOST_TYPE_COLUMNS = 4;

    private static final String LEGEND = """
            A type's rent, u*, is what the best static menu leaves it. "Lost a period" is the most by which any type \
            falls short of its rent, and "rent kept" is the lowest share of its rent that any type keeps. \
            "Near best" is the lowest rent kept under attacks that earn within 1% of the best. Both shares come from \
            a search, so they are upper limits. The ceiling on revenue is proved for every principal, and the floor \
            on rent for every principal that earns as much as this attack. "Worst utility" is the lowest under any \
            attack tried, whatever it earns. "Worst regret" is a total over the match, against fixed menus without \
            noise. A ~ marks a row that is approximate.""";
    static final String CAVEAT = "The search can miss a better attack, which may leave the learner less.";

    public String toText() {
        String attacks = audit.asked().stream()
                .map(finding -> "  T = " + Numbers.brief(finding.horizon()) + ": " + attack(finding.best()) + "\n")
                .collect(Collectors.joining());
        String byType = hasTypeColumns() ? "" : typeTable(audit.asked()).toText() + "\n";
        return String.join("\n", verdict()) + "\n\n" + table(audit.asked()).toText() + "\n" + byType + benchmarks()
                + "\n\nThe attacks, to paste into an experiment's principals:\n" + attacks + conditions() + "\n"
                + CAVEAT + "\n";
    }

    public String toJson() {
        return Json.write(json()) + "\n";
    }

    AuditJson json() {
        return AuditJson.of(audit, String.join(" ", verdict()) + " " + CAVEAT);
    }

    public Page page(String command) {
        List<String> verdict = verdict();
        Page page = new Page("audit of " + audit.learner(), verdict.get(0), command)
                .lead(String.join(" ", verdict.subList(1, verdict.size())))
                .paragraph(benchmarks())
                .warning(CAVEAT);
        audit.warnings().forEach(page::warning);
        Table attacks = new Table("T", "attacks tried", "replications", "engine", "the one that earned most");
        audit.all()
                .forEach(finding -> attacks.add(
                        Table.horizon(finding.horizon()),
                        Table.compact(finding.attacksTried()),
                        Table.compact(finding.best().replications()),
                        Table.text(finding.best().approximate() ? "tau-leap" : "auto"),
                        Table.text(attack(finding.best()))));
        page.heading(audit.all().size() > 1 ? "By horizon" : "In figures");
        if (audit.all().size() > 1) {
            page.charts(new AuditCharts(audit).all());
        }
        page.table(table(audit.all())).paragraph(LEGEND);
        if (!hasTypeColumns()) {
            page.table(typeTable(audit.all()));
        }
        new AttackSection(audit).addTo(page);
        return page.heading("The attacks").table(attacks);
    }

    private List<String> verdict() {
        return new Verdict(audit).sentences();
    }

    /**
     * Returns a line for each horizon at which the best attack (the seller that earned most) was played more than once.
     * The line gives the flags that {@code run} needs to reproduce that attack's figures.
     */
    private String conditions() {
        return audit.asked().stream()
                .filter(finding -> finding.best().replications() > 1)
                .map(finding -> "At T = " + Numbers.brief(finding.horizon()) + ", run it with --replications "
                        + finding.best().replications()
                        + (finding.best().approximate()
                                ? " --engine tau-leap; ~ marks figures that are approximate"
                                : "")
                        + ".\n")
                .collect(Collectors.joining());
    }

    private Table typeTable(List<Finding> findings) {
        Money money = audit.population().money();
        List<Column<AgentType>> columns = new ArrayList<>(List.of(
                new Column<>("type", type -> Table.number(type.toString(), (double) type.micros())),
                new Column<>("u*", type -> Table.money(money, audit.rent(type)))));
        findings.forEach(finding -> columns.add(new Column<>(
                "u at " + Figures.compact((double) finding.horizon(), 3),
                type -> Table.money(
                        money, AuditMeasure.UTILITY.formula().of(finding, type).mean()))));
        return Table.of(columns, audit.population().byRank());
    }

    private boolean hasTypeColumns() {
        return audit.population().types().size() <= MOST_TYPE_COLUMNS;
    }

    private String benchmarks() {
        return "Rev* = " + audit.formatMoney(audit.benchmark().revenue())
                + shownTypes().stream()
                        .map(type -> ", u*(" + type + ") = " + audit.formatMoney(audit.rent(type)))
                        .collect(Collectors.joining())
                + ", with " + audit.actions() + " actions.";
    }

    private Table table(List<Finding> findings) {
        List<Column<Finding>> columns = new ArrayList<>(List.of(
                new Column<>("T", finding -> Table.compact((double) finding.horizon())),
                new Column<>(
                        "attack",
                        finding -> Table.text(finding.best().attack().get("name")
                                + (finding.best().approximate() ? " ~" : "")))));
        for (AuditMeasure measure : AuditMeasure.ALL) {
            if (measure.byType()) {
                shownTypes().forEach(type -> columns.add(column(measure.heading() + "(" + type + ")", measure, type)));
            } else if (!measure.heading().isEmpty()) {
                columns.add(column(
                        measure.heading(), measure, audit.population().types().get(0)));
            }
        }
        return Table.of(columns, findings)
                .leadingWith("T", AuditMeasure.RENT_KEPT.heading(), AuditMeasure.MONEY_LOST.heading());
    }

    private Column<Finding> column(String heading, AuditMeasure measure, AgentType type) {
        return new Column<>(
                heading,
                finding -> Table.of(
                        measure.unit(),
                        audit.population().money(),
                        measure.formula().of(finding, type).mean()));
    }

    private static String attack(Trial trial) {
        return Yaml.inline(Node.of(trial.attack(), ""));
    }

    private List<AgentType> shownTypes() {
        return hasTypeColumns() ? audit.population().types() : List.of();
    }
}
