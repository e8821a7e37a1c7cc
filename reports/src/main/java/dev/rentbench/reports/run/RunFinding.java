package dev.rentbench.reports.run;

import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a run's report opens with. Its question is who was robbed if a principal adapts, and else who earned most. */
final class RunFinding {
    /** Principals that do not adapt, each of which gets its own sentence and table. */
    static final int MOST_STANDINGS = 3;

    private RunFinding() {}

    /** The first sentence is the headline. */
    static List<String> of(RunSummary summary) {
        List<String> sentences = new ArrayList<>();
        if (summary.someoneAdapts()) {
            sentences.addAll(new RobberyFinding(summary).sentences());
        }
        EarningsFinding earnings = new EarningsFinding(summary);
        foremost(summary).forEach(standings -> sentences.addAll(earnings.of(standings)));
        long more = ofInterest(summary).count() - MOST_STANDINGS;
        if (more > 0) {
            sentences.add(Figures.count(more, "more principal is", "more principals are")
                    + " in report.html and summary.csv.");
        }
        sentences.addAll(earnings.optOuts());
        return sentences.isEmpty() ? List.of("No learner has finished a match for every type yet.") : sentences;
    }

    static List<Standings> foremost(RunSummary summary) {
        return ofInterest(summary).limit(MOST_STANDINGS).toList();
    }

    /** Beside attacks, only a log is a market that the reader asks about; a menu is there for comparison. */
    private static Stream<Standings> ofInterest(RunSummary summary) {
        boolean onlyLogs = summary.someoneAdapts();
        return Standings.of(summary).stream()
                .filter(standings -> !onlyLogs || standings.principal().isLog());
    }

    static String at(PairingSummary pairing) {
        return " at T = " + Numbers.brief(pairing.horizon());
    }
}
