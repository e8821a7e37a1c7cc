package dev.rentbench.reports.run;

import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;

/**
 * The conclusion that a run's report opens with, both in the terminal and on the page. If any principal adapts, the
 * finding is about which learners lose their rent. Otherwise it is about which learner earns most.
 *
 * @param sentences the text of the finding, starting with its headline
 * @param discussed the standings that the sentences refer to, each of which gets a table in the terminal
 */
record RunFinding(List<String> sentences, List<Standings> discussed) {
    /** The finding discusses at most this many non-adaptive principals, and refers to the files for the others. */
    private static final int MAX_STANDINGS = 3;

    static RunFinding of(RunSummary summary, List<Standings> allStandings) {
        boolean adaptive = summary.someoneAdapts();
        List<String> sentences = new ArrayList<>(adaptive ? new RentLossFinding(summary).sentences() : List.of());
        // If the run has adaptive sellers, a seller with preset prices is there only for comparison, so the learners
        // are not ranked against it. A log of past prices is the reader's own market, so they are always ranked on
        // that.
        List<Standings> relevant = allStandings.stream()
                .filter(standings -> !adaptive || standings.principal().isLog())
                .toList();
        List<Standings> discussed = relevant.subList(0, Math.min(MAX_STANDINGS, relevant.size()));
        EarningsFinding earnings = new EarningsFinding(summary);
        discussed.forEach(standings -> sentences.addAll(earnings.sentences(standings)));
        if (relevant.size() > MAX_STANDINGS) {
            sentences.add(Figures.count(relevant.size() - MAX_STANDINGS, "more principal is", "more principals are")
                    + " in report.html and summary.csv.");
        }
        sentences.addAll(earnings.falseAlarms());
        return new RunFinding(
                sentences.isEmpty() ? List.of("No learner has finished a match for every type yet.") : sentences,
                discussed);
    }

    static String atHorizon(long horizon) {
        return " at T = " + Numbers.brief(horizon);
    }
}
