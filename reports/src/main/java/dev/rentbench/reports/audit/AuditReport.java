package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.Keys;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Presents one learner's audit as text, as JSON or as a web page. */
public record AuditReport(AuditResult audit) {
    private static final long DEFAULT_SEED = Long.parseLong(Keys.SEED.fallback());

    static final String CAVEAT = "The search can miss a better attack, which may leave the learner less.";

    public String toText() {
        String tables = new AuditTables(audit, audit.asked(), IntervalFormat.TERMINAL)
                .sections().stream()
                        .map(section ->
                                section.title() + ":\n" + section.table().toText() + "\n")
                        .collect(Collectors.joining());
        String attacks = audit.asked().stream()
                .map(finding -> "  T = " + Numbers.brief(finding.horizon()) + ": "
                        + inline(finding.best().attack()) + "\n")
                .collect(Collectors.joining());
        return String.join("\n", verdict(IntervalFormat.TERMINAL)) + "\n\n" + tables + benchmarks()
                + "\nA +/- gives a 95% interval. A searched figure without one has no randomness."
                + (tables.contains("~ ") ? " A ~ marks an approximate row." : "")
                + "\n\nThe attacks, to paste into an experiment's principals:\n" + attacks + conditions()
                + "The attacks behind the other figures are in audit.json.\n\n" + CAVEAT + "\n";
    }

    public String toJson() {
        return Json.write(json()) + "\n";
    }

    AuditJson json() {
        return AuditJson.of(audit, String.join(" ", verdict(IntervalFormat.TERMINAL)) + " " + CAVEAT);
    }

    public Page page(String command) {
        List<String> verdict = verdict(IntervalFormat.PAGE);
        Page page = new Page("audit of " + audit.learner(), verdict.get(0), command)
                .lead(String.join(" ", verdict.subList(1, verdict.size())))
                .paragraph(benchmarks())
                .warning(CAVEAT);
        audit.warnings().forEach(page::warning);
        page.heading(audit.all().size() > 1 ? "By horizon" : "At a glance").charts(new AuditCharts(audit).all());
        for (AuditTables.Section section : new AuditTables(audit, audit.all(), IntervalFormat.PAGE).sections()) {
            page.heading(section.title()).table(section.table());
            if (!section.legend().isEmpty()) {
                page.note(section.legend());
            }
        }
        if (!audit.stories().isEmpty()) {
            new AttackSection(audit).addTo(page);
        }
        return page.heading("The attacks")
                .table(attacks())
                .note("The attacks behind the other figures, those of the seller that is told the type among them,"
                        + " are in audit.json.");
    }

    private Table attacks() {
        Table attacks = new Table("T", "attacks tried", "replications", "engine", "the one that earned most");
        for (Finding finding : audit.all()) {
            attacks.add(
                    Table.horizon(finding.horizon()),
                    Table.compact(finding.attacksTried()),
                    Table.number(
                            Integer.toString(finding.best().replications()),
                            finding.best().replications()),
                    Table.text(finding.best().approximate() ? "tau-leap" : "auto"),
                    Table.text(inline(finding.best().attack())));
        }
        return attacks;
    }

    private List<String> verdict(IntervalFormat format) {
        return new Verdict(audit, format).sentences();
    }

    /**
     * Returns a line for each horizon at which the best attack (the seller that earned most) has random matches.
     * The line gives the flags that {@code run} needs to reproduce that attack's figures.
     */
    private String conditions() {
        return audit.asked().stream()
                .filter(finding -> !finding.best().isExact())
                .map(finding -> "At T = " + Numbers.brief(finding.horizon()) + ", run it with --replications "
                        + finding.best().replications()
                        + (audit.seed() == DEFAULT_SEED ? "" : " --seed " + audit.seed())
                        + (finding.best().approximate() ? " --engine tau-leap" : "")
                        + ".\n")
                .collect(Collectors.joining());
    }

    private String benchmarks() {
        return "Rev* = " + audit.formatMoney(audit.benchmark().revenue())
                + shownTypes().stream()
                        .map(type -> ", u*(" + type + ") = " + audit.formatMoney(audit.rent(type)))
                        .collect(Collectors.joining())
                + ", with " + audit.actions() + " actions.";
    }

    private static String inline(Map<String, Object> attack) {
        return Yaml.inline(Node.of(attack, ""));
    }

    private List<AgentType> shownTypes() {
        List<AgentType> types = audit.population().types();
        return types.size() <= AuditTables.MOST_UTILITY_COLUMNS ? types : List.of();
    }
}
