package dev.rentbench.reports.audit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.choice.Candidate;
import dev.rentbench.audit.choice.Recommendation;
import dev.rentbench.audit.choice.Shortlist;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.LearnerColours;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Column;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Presents a comparison of several learners as text, as JSON or as a web page. */
public record ShortlistReport(Shortlist shortlist) {
    /**
     * If the user's market has more principals than this, the table shows only the mean over them, and no column for
     * each.
     */
    private static final int MOST_PRINCIPAL_COLUMNS = 4;

    private static final String LEGEND = """
            Utilities are averages a period, weighted by the prior. "Of best" compares a learner with the one that \
            earns most in your market. "Under attack" is the utility left by the best attack found, or by one that \
            earns nearly as much. It counts no more than each type's rent, which is what the best static menu would \
            leave it. "Rent kept" and "near best" are the lowest share of that rent under those two attacks, and are \
            upper limits. The floor is proved. A ~ marks a row that is approximate.""";
    private static final String RULE = "Each learner trails the best in your market by some amount, and the best under"
            + " attack by some amount. The recommended learner is the one for which the larger amount is smallest.";

    private record ShortlistJson(
            List<LearnerJson> learners, String recommended, String verdict, List<String> warnings) {}

    private record LearnerJson(
            String learner, @JsonUnwrapped AuditJson audit, List<Earnings> market) {}

    private record Earnings(
            long horizon,
            double honestUtility,
            double honestMargin,
            Map<String, Double> byPrincipal,
            double attackedUtility,
            boolean approximate) {}

    /** Returns the file name of one learner's own audit page, given the learner's index in the list, counted from 0. */
    public static String pageOf(int place) {
        return "audit-" + (place + 1) + ".html";
    }

    public String toText() {
        return String.join("\n", sentences()) + "\n\n" + table().toText() + "\n" + benchmark() + "\n"
                + AuditReport.CAVEAT + "\n";
    }

    public String toJson() {
        List<LearnerJson> entries = shortlist.audits().stream()
                .map(audit -> new LearnerJson(
                        audit.learner(),
                        new AuditReport(audit).json(),
                        audit.asked().stream()
                                .flatMap(finding -> shortlist.candidate(audit, finding.horizon()).stream())
                                .map(this::market)
                                .toList()))
                .toList();
        return Json.write(new ShortlistJson(
                        entries,
                        shortlist.recommendation().chosen().learner(),
                        String.join(" ", sentences()),
                        shortlist.warnings()))
                + "\n";
    }

    public Page page(String command) {
        List<String> sentences = sentences();
        Page page = new Page("which learner?", sentences.get(0), command)
                .lead(String.join(" ", sentences.subList(1, sentences.size())))
                .warning(AuditReport.CAVEAT);
        shortlist.warnings().forEach(page::warning);
        Map<String, List<Chart>> charts = new LinkedHashMap<>();
        shortlist.horizons().forEach(horizon -> charts.put(Numbers.brief(horizon), List.of(chart(horizon))));
        Map<String, String> links = new LinkedHashMap<>();
        shortlist.audits().forEach(audit -> links.put(pageOf(links.size()), "The audit of " + audit.learner()));
        links.put("report.html", "The matches in your market");
        return page.choice(charts.size() > 1 ? "Horizon " : "", charts)
                .table(table())
                .paragraph(LEGEND)
                .paragraph(benchmark() + " " + RULE)
                .heading("In detail")
                .links(links);
    }

    private List<String> sentences() {
        return new Advice(shortlist.recommendation(), money()).sentences();
    }

    private String benchmark() {
        return "Your market is "
                + (shortlist.principals().size() > 1 ? "the mean of the principals " : "the principal ")
                + String.join(", ", shortlist.principals()) + ". The best static menu would leave "
                + Figures.money(money(), meanRent()) + " a period.";
    }

    private double meanRent() {
        AuditResult any = shortlist.audits().get(0);
        return shortlist.population().types().stream()
                .mapToDouble(type -> type.probability() * any.rent(type))
                .sum();
    }

    private Chart chart(long horizon) {
        Chart chart = new Chart("Utility a period at T = " + Numbers.brief(horizon) + "; up and right is better")
                .x("in your market", Chart.Scale.LINEAR)
                .y("under attack", Chart.Scale.LINEAR)
                .markY("rent", money().fromMicros(meanRent()));
        LearnerColours colours = new LearnerColours(
                shortlist.audits().stream().map(AuditResult::learner).toList());
        for (Candidate candidate : shortlist.at(horizon)) {
            Chart.Point point = new Chart.Point(
                    money().fromMicros(candidate.honest().mean()),
                    money().fromMicros(candidate.attacked()),
                    Double.NaN,
                    Double.NaN,
                    candidate.isApproximate());
            chart.add(candidate.learner(), colours.of(candidate.learner()), Chart.Style.POINTS, List.of(point));
        }
        return chart;
    }

    private Table table() {
        List<Column<Candidate>> columns = new ArrayList<>(List.of(
                new Column<>(
                        "learner",
                        candidate -> Table.text(candidate.learner() + (candidate.isApproximate() ? " ~" : ""))),
                new Column<>("T", candidate -> Table.horizon(candidate.horizon())),
                moneyColumn("in your market", candidate -> candidate.honest().mean()),
                moneyColumn("95% +/-", candidate -> candidate.honest().margin()),
                new Column<>("of best", this::shareOfBest)));
        List<String> principals = shortlist.principals();
        if (principals.size() > 1 && principals.size() <= MOST_PRINCIPAL_COLUMNS) {
            principals.forEach(principal -> columns.add(moneyColumn(
                    principal, candidate -> utility(candidate.markets().get(principals.indexOf(principal))))));
        }
        columns.add(moneyColumn("under attack", Candidate::attacked));
        for (AuditMeasure measure :
                List.of(AuditMeasure.RENT_KEPT, AuditMeasure.RENT_NEAR_BEST, AuditMeasure.RENT_FLOOR)) {
            columns.add(new Column<>(
                    measure.heading(),
                    candidate -> Table.of(
                            measure.unit(),
                            money(),
                            measure.of(candidate.finding()).mean())));
        }
        List<Candidate> rows = shortlist.horizons().stream()
                .flatMap(horizon -> shortlist.at(horizon).stream())
                .toList();
        return Table.of(columns, rows).leadingWith("learner", "T", "under attack", "in your market");
    }

    private Table.Entry shareOfBest(Candidate candidate) {
        Recommendation advice = Recommendation.among(shortlist.at(candidate.horizon()));
        double best = advice.highestEarning().honest().mean();
        return Table.percent(best > 0 ? candidate.honest().mean() / best : Double.NaN);
    }

    private Column<Candidate> moneyColumn(String heading, ToDoubleFunction<Candidate> micros) {
        return new Column<>(heading, candidate -> Table.money(money(), micros.applyAsDouble(candidate)));
    }

    private Earnings market(Candidate candidate) {
        Map<String, Double> byPrincipal = new LinkedHashMap<>();
        candidate
                .markets()
                .forEach(pairing -> byPrincipal.put(pairing.principal(), money().fromMicros(utility(pairing))));
        return new Earnings(
                candidate.horizon(),
                money().fromMicros(candidate.honest().mean()),
                money().fromMicros(candidate.honest().margin()),
                byPrincipal,
                money().fromMicros(candidate.attacked()),
                candidate.isApproximate());
    }

    private static double utility(PairingSummary pairing) {
        return pairing.market().weighted(Measure.UTILITY).mean();
    }

    private Money money() {
        return shortlist.population().money();
    }
}
