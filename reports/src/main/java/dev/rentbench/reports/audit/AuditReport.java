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

/** An audit for the terminal, a script or a browser. */
public record AuditReport(AuditResult audit) {
    private static final int MOST_TYPES_SHOWN = 8;
    private static final String CAVEAT =
            "A search gives a lower bound on the principal's best response: a better attack may exist.";

    public String toText() {
        String attacks = audit.asked().stream()
                .map(finding -> "  T = " + Numbers.brief(finding.horizon()) + ": " + attack(finding.best()) + "\n")
                .collect(Collectors.joining());
        return table(audit.asked()).toText() + "\n" + benchmarks()
                + "\n\nThe attacks, to paste into an experiment's principals:\n" + attacks + "\n"
                + String.join("\n", verdict()) + "\n" + CAVEAT + "\n";
    }

    public String toJson() {
        return Json.write(AuditJson.of(audit, String.join(" ", verdict()) + " " + CAVEAT)) + "\n";
    }

    public Page page(String command) {
        List<String> verdict = verdict();
        Page page = new Page("audit of " + audit.learner(), verdict.get(0), command)
                .paragraph(String.join(" ", verdict.subList(1, verdict.size())))
                .paragraph(benchmarks())
                .warning(CAVEAT);
        audit.warnings().forEach(page::warning);
        Table attacks = new Table("T", "attacks tried", "replications", "the one that earned most");
        audit.all()
                .forEach(finding -> attacks.add(
                        Table.horizon(finding.horizon()),
                        Table.compact(finding.attacksTried()),
                        Table.compact(finding.best().replications()),
                        Table.text(attack(finding.best()))));
        return page.heading("By horizon")
                .charts(new AuditCharts(audit, shownTypes()).all())
                .table(table(audit.all()))
                .paragraph(
                        "Rent kept is the least share of u* that a type keeps. The ceiling is proven for every principal. Worst utility is under any attack tried, whatever it earns. Worst regret is a total, against stationary menus without noise.")
                .heading("The attacks")
                .table(attacks);
    }

    private List<String> verdict() {
        Finding last = audit.longest();
        double rentKept = AuditMeasure.RENT_KEPT.of(last).mean();
        String fate = Figures.fateOfRent(rentKept);
        List<String> sentences = new ArrayList<>();
        sentences.add("At T = " + Numbers.brief(last.horizon()) + ", " + audit.learner() + " " + fate
                + " against the best attack found, which earns "
                + money(AuditMeasure.REVENUE.of(last).mean()) + " a period where a static menu earns "
                + money(audit.benchmark().revenue()) + ".");
        double worst = AuditMeasure.WORST_UTILITY.of(last).mean();
        sentences.add("That is "
                + Figures.percent(AuditMeasure.SURPLUS_SHARE.of(last).mean()) + " of the full surplus. "
                + (worst < 0
                        ? "Some attack makes a type lose " + Figures.significant(amount(-worst), 2) + " a period."
                        : "No attack tried makes a type lose money."));
        last.ceiling()
                .ifPresent(ceiling -> sentences.add(
                        ceiling < Money.MAX_PRICE
                                ? "No principal can earn more than " + money(ceiling) + "."
                                : "At this horizon the proof allows a principal the highest price."));
        audit.protection()
                .filter(found -> !Double.isNaN(rentKept))
                .ifPresent(found -> sentences.add(
                        found.horizon().isPresent()
                                ? "No attack found leaves it less than " + Figures.percent(found.keep()) + " from T = "
                                        + Figures.compact(
                                                (double) found.horizon().getAsLong(), 3) + " on, checked up to "
                                        + Numbers.brief(found.checkedUpTo()) + "."
                                : "It does not keep " + Figures.percent(found.keep()) + " at T = "
                                        + Numbers.brief(found.checkedUpTo()) + ", the longest horizon checked."));
        return sentences;
    }

    private String benchmarks() {
        return "Rev* = " + money(audit.benchmark().revenue())
                + shownTypes().stream()
                        .map(type -> ", u*(" + type + ") = "
                                + money((double) audit.benchmark().utility(type.micros())))
                        .collect(Collectors.joining())
                + ", with " + audit.actions() + " actions.";
    }

    private Table table(List<Finding> findings) {
        List<Column<Finding>> columns = new ArrayList<>(List.of(
                new Column<>(
                        "T",
                        finding -> Table.number(
                                Figures.compact((double) finding.horizon(), 3), (double) finding.horizon())),
                new Column<>(
                        "attack",
                        finding -> Table.text(
                                String.valueOf(finding.best().attack().get("name"))))));
        for (AuditMeasure measure : AuditMeasure.ALL) {
            if (measure.byType()) {
                shownTypes().forEach(type -> columns.add(column(measure.heading() + "(" + type + ")", measure, type)));
            } else if (!measure.heading().isEmpty()) {
                columns.add(column(measure.heading(), measure, shownTypes().get(0)));
            }
        }
        return Table.of(columns, findings);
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
        return audit.population()
                .types()
                .subList(
                        0, Math.min(MOST_TYPES_SHOWN, audit.population().types().size()));
    }

    private double amount(double micros) {
        return audit.population().money().fromMicros(micros);
    }

    private String money(double micros) {
        return Figures.money(audit.population().money(), micros);
    }
}
