package dev.rentbench.reports.audit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.choice.Candidate;
import dev.rentbench.audit.choice.Recommendation;
import dev.rentbench.audit.choice.Shortlist;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.Unit;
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
import java.util.function.Function;

/** Presents a comparison of several learners as text, as JSON or as a web page. */
public record ShortlistReport(Shortlist shortlist) {
    /**
     * If the user's market has more principals than this, the table shows only the mean over them, and no column for
     * each.
     */
    private static final int MOST_PRINCIPAL_COLUMNS = 4;

    private static final String UTILITY_LEGEND = """
            Utilities are averages a period, weighted by the prior, with their 95% margins. "Of best" compares a \
            learner with the one that earns most in your market. "Under attack" is the utility left by the best attack \
            found, or by one that earns nearly as much, and "if told" is what is left by a seller that is told the \
            type. Both are upper limits, and count no more than each type's rent, which is what the best static menu \
            would leave it. "Counted" is the utility under attack that the recommendation uses. A ~ marks a row that \
            is approximate.""";
    private static final String RENT_LEGEND = """
            The floor is proved, and a learner with none has no guarantee. The other shares are the lowest that any \
            type keeps of its rent under those three sellers, and are upper limits. "Worst regret" is a total over the \
            match, against fixed menus.""";
    private static final String RULE = """
            A learner can trail another in your market, under attack, and in its worst regret a period. The \
            recommended learner is the one whose largest such shortfall is smallest, and differences within the noise \
            are ignored. Under attack, whatever is not proved counts for half.""";

    private record ShortlistJson(
            List<LearnerJson> learners,
            String recommended,
            List<String> levelWith,
            String verdict,
            List<String> warnings) {}

    private record LearnerJson(
            String learner, @JsonUnwrapped AuditJson audit, List<Earnings> market) {}

    private record Earnings(
            long horizon,
            double honestUtility,
            double honestMargin,
            Map<String, Double> byPrincipal,
            double attackedUtility,
            double attackedMargin,
            double toldUtility,
            double toldMargin,
            double countedUtility,
            boolean nearLinearRegret,
            boolean approximate) {}

    /** Returns the file name of one learner's own audit page, given the learner's index in the list, counted from 0. */
    public static String pageOf(int place) {
        return "audit-" + (place + 1) + ".html";
    }

    public String toText() {
        return String.join("\n", sentences(IntervalFormat.TERMINAL))
                + "\n\nUtility a period (under attack and if told: at most; counted: what the advice uses):\n"
                + utilities(IntervalFormat.TERMINAL).toText()
                + "\nShare of rent (floor: at least; the others: at most), and regret:\n"
                + rents(IntervalFormat.TERMINAL).toText() + "\n" + benchmark() + "\n"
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
        Recommendation advice = shortlist.recommendation();
        return Json.write(new ShortlistJson(
                        entries,
                        advice.chosen().learner(),
                        advice.levelWithChosen(),
                        String.join(" ", sentences(IntervalFormat.TERMINAL)),
                        shortlist.warnings()))
                + "\n";
    }

    public Page page(String command) {
        List<String> sentences = sentences(IntervalFormat.PAGE);
        Page page = new Page("which learner?", sentences.get(0), command);
        sentences.stream().skip(1).forEach(page::lead);
        page.warning(AuditReport.CAVEAT);
        Map<String, List<Chart>> charts = new LinkedHashMap<>();
        LearnerColours colours = new LearnerColours(
                shortlist.audits().stream().map(AuditResult::learner).toList());
        for (long horizon : shortlist.horizons()) {
            charts.put(Numbers.brief(horizon), new ShortlistCharts(shortlist.at(horizon), colours, money()).all());
        }
        Map<String, String> links = new LinkedHashMap<>();
        shortlist.audits().forEach(audit -> links.put(pageOf(links.size()), "The audit of " + audit.learner()));
        links.put("report.html", "The matches in your market");
        page.heading("The trade-offs")
                .paragraph("Higher is better, and so is less regret. Lines through a point are its 95% intervals.")
                .choice(charts.size() > 1 ? "Horizon " : "", charts);
        // A sweep can repeat a warning for each of many learners, which would push the charts out of sight.
        shortlist.warnings().forEach(page::warning);
        return page.heading("Utility a period")
                .table(utilities(IntervalFormat.PAGE))
                .paragraph(UTILITY_LEGEND)
                .paragraph(benchmark() + " " + RULE)
                .heading("Share of rent, and regret")
                .table(rents(IntervalFormat.PAGE))
                .paragraph(RENT_LEGEND)
                .heading("In detail")
                .links(links);
    }

    private List<String> sentences(IntervalFormat format) {
        return new Advice(shortlist.compared(), shortlist.recommendation(), format).sentences();
    }

    private String benchmark() {
        return "Your market is "
                + (shortlist.principals().size() > 1 ? "the mean of the principals " : "the principal ")
                + String.join(", ", shortlist.principals()) + ". The best static menu would leave "
                + Figures.money(money(), shortlist.compared().get(0).meanRent()) + " a period.";
    }

    private Table utilities(IntervalFormat format) {
        List<Column<Candidate>> columns = new ArrayList<>(List.of(
                moneyColumn(format, "in your market", Candidate::honest), new Column<>("of best", this::shareOfBest)));
        List<String> principals = shortlist.principals();
        if (principals.size() > 1 && principals.size() <= MOST_PRINCIPAL_COLUMNS) {
            principals.forEach(principal -> columns.add(moneyColumn(
                    format,
                    principal,
                    candidate -> Estimate.withoutInterval(
                            utility(candidate.markets().get(principals.indexOf(principal)))))));
        }
        columns.add(moneyColumn(format, "under attack", Candidate::attacked));
        columns.add(moneyColumn(format, "if told", Candidate::told));
        columns.add(
                moneyColumn(format, "counted", candidate -> candidate.merits().counted()));
        return table(columns).leadingWith("learner", "T", "in your market", "of best", "under attack");
    }

    private Table rents(IntervalFormat format) {
        List<Column<Candidate>> columns = new ArrayList<>();
        columns.add(new Column<>(AuditMeasure.RENT_FLOOR.heading(), this::floor));
        for (AuditMeasure measure : List.of(
                AuditMeasure.RENT_KEPT,
                AuditMeasure.RENT_NEAR_BEST,
                AuditMeasure.RENT_IF_TOLD,
                AuditMeasure.WORST_REGRET)) {
            columns.add(new Column<>(
                    measure.heading(),
                    candidate -> format.entry(measure.unit(), money(), measure.of(candidate.finding()))));
        }
        columns.add(new Column<>("regret a period", this::regretPerPeriod));
        return table(columns);
    }

    /** Returns a table with a row for each learner at each horizon, whose first two columns name them. */
    private Table table(List<Column<Candidate>> figures) {
        List<Column<Candidate>> columns = new ArrayList<>(List.of(
                new Column<>(
                        "learner",
                        candidate -> Table.text(candidate.learner() + (candidate.isApproximate() ? " ~" : ""))),
                new Column<>("T", candidate -> Table.horizon(candidate.horizon()))));
        columns.addAll(figures);
        List<Candidate> rows = shortlist.horizons().stream()
                .flatMap(horizon -> shortlist.at(horizon).stream())
                .toList();
        return Table.of(columns, rows);
    }

    private Table.Entry floor(Candidate candidate) {
        double floor = candidate.finding().rentFloor();
        return Double.isNaN(floor) ? Table.text("none") : Table.of(Unit.PROVED_SHARE, money(), floor);
    }

    private Table.Entry regretPerPeriod(Candidate candidate) {
        if (!candidate.isRegretKnown()) {
            return Table.text("unknown");
        }
        Table.Entry entry =
                Table.compact(money().fromMicros(candidate.merits().regret().mean()));
        return candidate.hasNearLinearRegret()
                ? Table.number(entry.text() + ", near-linear", entry.value()).toned(Table.Tone.BAD)
                : entry;
    }

    private Table.Entry shareOfBest(Candidate candidate) {
        double best = shortlist.at(candidate.horizon()).stream()
                .mapToDouble(other -> other.honest().mean())
                .max()
                .orElseThrow();
        return Table.percent(best > 0 ? candidate.honest().mean() / best : Double.NaN);
    }

    private Column<Candidate> moneyColumn(IntervalFormat format, String heading, Function<Candidate, Estimate> micros) {
        return new Column<>(
                heading, candidate -> format.entry(Unit.MONEY_PER_PERIOD, money(), micros.apply(candidate)));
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
                money().fromMicros(candidate.attacked().mean()),
                money().fromMicros(candidate.attacked().margin()),
                money().fromMicros(candidate.told().mean()),
                money().fromMicros(candidate.told().margin()),
                money().fromMicros(candidate.merits().counted().mean()),
                candidate.hasNearLinearRegret(),
                candidate.isApproximate());
    }

    private static double utility(PairingSummary pairing) {
        return pairing.market().weighted(Measure.UTILITY).mean();
    }

    private Money money() {
        return shortlist.population().money();
    }
}
