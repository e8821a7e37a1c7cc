package dev.rentbench.bench.bisect;

import dev.rentbench.bench.bisect.Judgement.Outcome;
import dev.rentbench.bench.bisect.Reading.Kind;
import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.work.WorkChange;
import dev.rentbench.bench.work.WorkComparison;
import dev.rentbench.bench.work.WorkRun;
import dev.rentbench.core.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Judges commits by seeded matches: by their results, and if asked, by the work that they take. Both are exact, so one
 * measurement settles a step.
 *
 * @param kinds what to compare: {@code PLAY}, and perhaps {@code WORK}
 * @param selected finds a match in the names of the cases that the user selected
 */
public record WorkJudge(Player player, Set<Kind> kinds, Pattern selected, double threshold) implements Judge {
    /** Has two commits play the same cases. */
    @FunctionalInterface
    public interface Player {
        /** Returns the run of the first commit, and then that of the second. */
        List<WorkRun> play(Commit before, Commit after, Predicate<String> cases)
                throws Unmeasurable, InterruptedException;
    }

    /** The number of cases of each kind that a step plays. */
    static final int CASES_PER_STEP = 3;

    private static final int MOST_METHODS = 10;

    @Override
    public boolean reads(Kind kind) {
        return kinds.contains(kind);
    }

    @Override
    public List<Reading> compareAll(Commit before, Commit after) throws Unmeasurable, InterruptedException {
        List<Reading> readings = readings(before, after, selected.asPredicate());
        if (readings.isEmpty()) {
            throw new Unmeasurable(before.shortHash() + " can play no case that matches "
                    + Spelling.quote(selected.pattern()) + "; 'rentbench bench --work --list' prints the cases");
        }
        return readings;
    }

    /**
     * Leaves out a case that this commit cannot play, or whose work belongs to a different match, unless that is the
     * very regression that is wanted. A commit that is broken for a while is then not taken for the first bad one.
     */
    @Override
    public List<Reading> compare(Commit before, Commit after, List<Reading> wanted)
            throws Unmeasurable, InterruptedException {
        return compare(before, after, wanted, names(wanted, reading -> true));
    }

    @Override
    public Judgement judge(Commit good, Commit commit, Commit bad, List<Reading> regressions)
            throws Unmeasurable, InterruptedException {
        Set<String> worst = kinds.stream()
                .flatMap(kind ->
                        regressions.stream().filter(any -> any.kind() == kind).limit(CASES_PER_STEP))
                .map(Reading::name)
                .collect(Collectors.toSet());
        List<Reading> readings = compare(good, commit, regressions, worst);
        if (readings.isEmpty()) {
            readings = compare(good, commit, regressions);
        }
        if (readings.isEmpty()) {
            throw new Unmeasurable(
                    commit.shortHash() + " lacks the cases that got worse, or plays them in a third way");
        }
        Optional<Reading> worse = readings.stream().filter(Reading::isWorse).findFirst();
        return new Judgement(
                worse.isPresent() ? Outcome.BAD : Outcome.GOOD,
                worse.orElse(readings.get(0)).sentence());
    }

    private List<Reading> compare(Commit before, Commit after, List<Reading> wanted, Set<String> cases)
            throws Unmeasurable, InterruptedException {
        Set<String> work = names(wanted, reading -> reading.kind() == Kind.WORK);
        Set<String> play = names(wanted, reading -> reading.kind() == Kind.PLAY);
        Set<String> removed = names(wanted, reading -> reading.verdict() == Verdict.REMOVED);
        List<Reading> readings = readings(before, after, cases::contains);
        Set<String> notComparable = names(
                readings,
                reading -> reading.kind() == Kind.PLAY
                        && reading.isWorse()
                        && !(reading.verdict() == Verdict.REMOVED ? removed : play).contains(reading.name()));
        return readings.stream()
                .filter(reading -> (reading.kind() == Kind.PLAY ? play : work).contains(reading.name()))
                .filter(reading -> !notComparable.contains(reading.name()))
                .toList();
    }

    private List<Reading> readings(Commit before, Commit after, Predicate<String> cases)
            throws Unmeasurable, InterruptedException {
        List<WorkRun> runs = player.play(before, after, cases);
        WorkComparison comparison = WorkComparison.of(runs.get(0), runs.get(1), threshold);
        List<Reading> readings = new ArrayList<>(playReadings(runs.get(0), runs.get(1), comparison));
        if (reads(Kind.WORK)) {
            comparison.changes().stream()
                    .filter(change -> change.verdict() != Verdict.INCONCLUSIVE && !Double.isNaN(change.ratio()))
                    .sorted(Comparator.comparingDouble(WorkChange::ratio).reversed())
                    .forEach(change -> readings.add(
                            Reading.ofWork(change.name(), change.verdict(), change.ratio(), grown(change))));
        }
        readings.sort(Comparator.comparing(reading -> !reading.isWorse()));
        return readings;
    }

    private static List<Reading> playReadings(WorkRun before, WorkRun after, WorkComparison comparison) {
        Map<String, String> differences = new HashMap<>();
        comparison.playDifferences().forEach(difference -> differences.put(difference.name(), difference.sentence()));
        List<Reading> readings = new ArrayList<>();
        before.played().forEach((name, older) -> {
            CaseResult newer = after.played().get(name);
            String difference = differences.get(name);
            if (difference != null) {
                boolean plays = newer != null && newer.failure().isEmpty();
                readings.add(Reading.ofPlay(name, plays ? Verdict.SLOWER : Verdict.REMOVED, difference));
            } else if (older.complete() && newer != null && newer.complete()) {
                readings.add(Reading.ofPlay(name, Verdict.SAME, "The case '" + name + "' gives the same results."));
            }
        });
        return readings;
    }

    private static List<Reading.Method> grown(WorkChange change) {
        return change.methods().stream()
                .filter(method -> method.growth() > 0)
                .limit(MOST_METHODS)
                .map(method -> new Reading.Method(
                        method.name(), method.before().work(), method.after().work()))
                .toList();
    }

    private static Set<String> names(List<Reading> readings, Predicate<Reading> which) {
        return readings.stream().filter(which).map(Reading::name).collect(Collectors.toSet());
    }
}
