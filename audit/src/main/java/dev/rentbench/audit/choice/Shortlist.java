package dev.rentbench.audit.choice;

import dev.rentbench.audit.AuditResult;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.PairingSummary;
import java.util.Comparator;
import java.util.List;

/**
 * Several learners, each audited and played in the user's own market.
 *
 * @param played every learner against every honest principal, at the horizons of its audit
 */
public record Shortlist(List<AuditResult> audits, List<PairingSummary> played, List<String> warnings) {
    public Population population() {
        return audits.get(0).population();
    }

    public List<String> principals() {
        return played.stream().map(PairingSummary::principal).distinct().toList();
    }

    /** The longest first. */
    public List<Long> horizons() {
        return played.stream()
                .map(PairingSummary::horizon)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /** Those that play this horizon, in the user's order. */
    public List<Candidate> at(long horizon) {
        return audits.stream()
                .flatMap(audit -> audit.asked().stream()
                        .filter(finding -> finding.horizon() == horizon)
                        .limit(1)
                        .map(finding -> new Candidate(
                                audit.learner(),
                                finding,
                                played.stream()
                                        .filter(pairing -> pairing.horizon() == horizon
                                                && pairing.learner().equals(audit.learner()))
                                        .toList())))
                .toList();
    }

    /** At the longest horizon that every learner plays. */
    public Recommendation recommendation() {
        return Recommendation.among(horizons().stream()
                .map(this::at)
                .filter(candidates -> candidates.size() == audits.size())
                .findFirst()
                .orElseThrow());
    }
}
