package dev.rentbench.audit.choice;

import dev.rentbench.audit.AuditResult;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.plan.Experiment;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.PairingSummary;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The results of comparing several learners, each audited and also played in the user's own market.
 *
 * @param played the results of every learner against every principal of that market, at each audited horizon
 */
public record Shortlist(List<AuditResult> audits, List<PairingSummary> played, List<String> warnings) {
    /** Learners whose figures differ by less than this share of the highest type, in a period, count as equal. */
    private static final double NEGLIGIBLE_SHARE = 0.001;

    /** Throws unless all the learners meet the same principals, since their earnings cannot be compared otherwise. */
    public static void checkSameMarket(Experiment experiment) {
        for (Experiment.PrincipalEntry principal : experiment.principals()) {
            if (principal.scope().isLimited()) {
                throw new BadInputException(
                        "principals: " + Spelling.quote(principal.entry().label())
                                + " has 'only', but audit compares the learners in one market;"
                                + " remove the key, or use run");
            }
        }
    }

    public Population population() {
        return audits.get(0).population();
    }

    public List<String> principals() {
        return played.stream().map(PairingSummary::principal).distinct().toList();
    }

    /** Returns every horizon that some learner played, the longest first. */
    public List<Long> horizons() {
        return played.stream()
                .map(PairingSummary::horizon)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /** Returns the results of the learners that played this horizon, in the order that the user listed them. */
    public List<Candidate> at(long horizon) {
        return audits.stream()
                .flatMap(audit -> candidate(audit, horizon).stream())
                .toList();
    }

    /** Returns one learner's results at a horizon, or nothing if it did not play that horizon. */
    public Optional<Candidate> candidate(AuditResult audit, long horizon) {
        List<PairingSummary> markets = played.stream()
                .filter(pairing ->
                        pairing.horizon() == horizon && pairing.learner().equals(audit.learner()))
                .toList();
        return audit.asked().stream()
                .filter(finding -> finding.horizon() == horizon)
                .findFirst()
                .map(finding -> new Candidate(audit, finding, markets));
    }

    /** Returns the learners' results at the longest horizon that they all played, at which they are compared. */
    public List<Candidate> compared() {
        return horizons().stream()
                .map(this::at)
                .filter(candidates -> candidates.size() == audits.size())
                .findFirst()
                .orElseThrow();
    }

    public Recommendation recommendation() {
        List<Candidate> candidates = compared();
        return Recommendation.among(
                candidates.stream().map(Candidate::merits).toList(),
                NEGLIGIBLE_SHARE * candidates.get(0).highestType());
    }
}
