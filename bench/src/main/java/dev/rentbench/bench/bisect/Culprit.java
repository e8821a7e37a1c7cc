package dev.rentbench.bench.bisect;

import java.util.List;

/**
 * A commit at which a regression begins.
 *
 * @param commit the first bad commit, or the likeliest of the candidates if there are several
 * @param candidates the commits that the search could not tell apart, the oldest first; usually only {@code commit}
 * @param before the good commit nearest to the candidates
 * @param after the earliest commit that was found to be bad
 * @param change how {@code after} compares with {@code before}, the worst reading first
 * @param remarks whole sentences on what the search found in a merged branch
 */
public record Culprit(
        Commit commit,
        List<Commit> candidates,
        Commit before,
        Commit after,
        List<Reading> change,
        List<String> remarks) {
    /**
     * Returns the readings that got worse at this commit alone. There are none if the slowdown is spread over several
     * commits, or if timing could not confirm it.
     */
    public List<Reading> regressions() {
        return change.stream().filter(Reading::isWorse).toList();
    }

    /** Returns the methods that grew in the case whose work grew most. */
    public List<Reading.Method> methods() {
        return methodsOf(change);
    }

    Culprit withRemarks(List<String> others) {
        return new Culprit(commit, candidates, before, after, change, others);
    }

    static List<Reading.Method> methodsOf(List<Reading> change) {
        return change.stream()
                .filter(reading -> reading.kind() == Reading.Kind.WORK)
                .findFirst()
                .map(Reading::methods)
                .orElse(List.of());
    }

    /** Returns whether this commit's own change is as large as a slowdown that was measured over a longer range. */
    boolean accountsFor(Reading whole, double threshold) {
        // A difference in play has no size, so it is never accounted for: another commit may have changed it too.
        return regressions().stream()
                .anyMatch(own -> own.matches(whole) && whole.low() <= own.high() * (1 + threshold));
    }
}
