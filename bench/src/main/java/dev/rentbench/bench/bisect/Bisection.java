package dev.rentbench.bench.bisect;

import dev.rentbench.bench.bisect.Judgement.Outcome;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the first commit that is worse than a good one.
 *
 * <p>To be quick, a search follows only the cases that got worst. Other cases may have got worse at an earlier commit,
 * so once a commit is found, they are measured just before it, and the search is repeated there if need be.
 */
public final class Bisection {
    private final Repository repository;
    private final List<Judge> judges;
    private final double threshold;
    private final Progress progress;
    private final List<BisectResult.Step> steps = new ArrayList<>();

    /** Takes the judges with the cheapest first. A search uses the first of them that sees a regression. */
    public Bisection(Repository repository, List<Judge> judges, double threshold, Progress progress) {
        this.repository = repository;
        this.judges = judges;
        this.threshold = threshold;
        this.progress = progress;
    }

    /** Runs the bisection. It is bad input if either end of the range does not build. */
    public BisectResult run(Repository.Range range) throws InterruptedException {
        Commit good = range.good();
        Commit bad = range.bad();
        List<Reading> overall = compareEnds(good, bad);
        List<Culprit> culprits = new ArrayList<>();
        List<Reading> remaining = List.of();
        List<Reading> open = worse(overall);
        Commit end = bad;
        while (!open.isEmpty()) {
            progress.note("At " + end.shortHash() + ": " + open.get(0).sentence());
            Culprit culprit = search(good, end, open);
            culprits.add(0, lookIntoMerge(good, culprit));
            end = culprit.before();
            open = otherRegressions(good, end, open, culprit);
            if (open.isEmpty()) {
                remaining = otherRegressions(culprit.after(), bad, worse(overall), culprit);
            }
        }
        return new BisectResult(good, bad, threshold, overall, culprits, remaining, List.copyOf(steps));
    }

    private List<Reading> compareEnds(Commit good, Commit bad) throws InterruptedException {
        List<Reading> readings = new ArrayList<>();
        if (repository.haveSameSource(good, bad)) {
            return readings;
        }
        progress.note("Comparing GOOD " + good + " with BAD " + bad + ".");
        try {
            for (Judge judge : judges) {
                readings.addAll(judge.compareAll(good, bad));
            }
        } catch (Unmeasurable problem) {
            throw new BadInputException("cannot compare GOOD " + good.shortHash() + " with BAD " + bad.shortHash()
                    + ": " + problem.getMessage());
        }
        return readings;
    }

    /** Returns those regressions that the culprit does not account for, and that show between two other commits. */
    private List<Reading> otherRegressions(Commit before, Commit after, List<Reading> regressions, Culprit culprit)
            throws InterruptedException {
        List<Reading> unexplained = regressions.stream()
                .filter(whole -> !culprit.accountsFor(whole, threshold))
                .toList();
        try {
            return worse(compare(before, after, unexplained));
        } catch (Unmeasurable problem) {
            progress.warn("cannot look for other regressions: " + problem.getMessage());
            return List.of();
        }
    }

    /** Searches between two commits for where the worst of these regressions begin, and measures that commit. */
    private Culprit search(Commit good, Commit bad, List<Reading> regressions) throws InterruptedException {
        BinarySearch.Result found = BinarySearch.run(repository.graph(good, bad), new BinarySearch.Commits() {
            @Override
            public String source(String hash) throws InterruptedException {
                return repository.source(hash);
            }

            @Override
            public Outcome judge(String hash, int left) throws InterruptedException {
                Commit commit = repository.commit(hash);
                progress.note("Step " + (steps.size() + 1) + ", with " + Figures.count(left, "commit", "commits")
                        + " left: " + commit);
                Judgement judgement = judgement(good, commit, bad, regressions);
                progress.note("  " + judgement.outcome() + ": " + judgement.evidence());
                steps.add(new BisectResult.Step(commit, judgement));
                return judgement.outcome();
            }
        });
        List<Commit> candidates = new ArrayList<>();
        for (String hash : found.candidates()) {
            candidates.add(repository.commit(hash));
        }
        Commit after = repository.commit(found.bad());
        Commit before = good;
        List<Reading> change = List.of();
        for (String baseline : found.baselines()) {
            try {
                Commit nearest = repository.commit(baseline);
                change = compare(nearest, after, regressions);
                before = nearest;
                break;
            } catch (Unmeasurable problem) {
                progress.warn(String.valueOf(problem.getMessage()));
            }
        }
        Commit likeliest = LikeliestCandidate.of(candidates, before, after, change, repository);
        return new Culprit(likeliest, candidates, before, after, change, List.of());
    }

    private Judgement judgement(Commit good, Commit commit, Commit bad, List<Reading> regressions)
            throws InterruptedException {
        Judge judge = judges.stream()
                .filter(any -> !readBy(any, regressions).isEmpty())
                .findFirst()
                .orElseThrow();
        try {
            return judge.judge(good, commit, bad, readBy(judge, regressions));
        } catch (Unmeasurable problem) {
            return new Judgement(Outcome.SKIPPED, String.valueOf(problem.getMessage()));
        }
    }

    /**
     * Follows a regression from a merge into a branch that forked before the good commit. Such a branch lacks changes
     * that the good commit has, so the first search left it out. Its commits are compared with the fork point instead.
     */
    private Culprit lookIntoMerge(Commit good, Culprit merge) throws InterruptedException {
        List<String> remarks = new ArrayList<>();
        for (String parent : repository.parents(merge.commit())) {
            Commit tip = repository.commit(parent);
            Optional<Commit> fork = repository.mergeBase(good, tip).filter(base -> !base.equals(good));
            if (fork.isEmpty() || merge.candidates().size() > 1) {
                continue;
            }
            try {
                List<Reading> inBranch = worse(compare(fork.get(), tip, merge.regressions()));
                if (!inBranch.isEmpty()) {
                    Culprit found = lookIntoMerge(fork.get(), search(fork.get(), tip, inBranch));
                    List<String> route = new ArrayList<>(found.remarks());
                    route.add("It came in with the merge " + merge.commit() + ".");
                    return found.withRemarks(route);
                }
            } catch (Unmeasurable problem) {
                remarks.add("It merges a branch that could not be searched, since " + problem.getMessage());
            }
        }
        return merge.withRemarks(remarks);
    }

    private List<Reading> compare(Commit before, Commit after, List<Reading> wanted)
            throws Unmeasurable, InterruptedException {
        List<Reading> readings = new ArrayList<>();
        for (Judge judge : judges) {
            if (!readBy(judge, wanted).isEmpty() && !repository.haveSameSource(before, after)) {
                progress.note("Comparing " + before.shortHash() + " with " + after.shortHash() + ".");
                readings.addAll(judge.compare(before, after, readBy(judge, wanted)));
            }
        }
        return readings;
    }

    private static List<Reading> readBy(Judge judge, List<Reading> readings) {
        return readings.stream().filter(reading -> judge.reads(reading.kind())).toList();
    }

    private static List<Reading> worse(List<Reading> readings) {
        return readings.stream().filter(Reading::isWorse).toList();
    }
}
