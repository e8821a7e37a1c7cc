package dev.rentbench.bench.bisect;

import dev.rentbench.bench.bisect.Judgement.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Judges commits by timing their JMH benchmarks.
 *
 * <p>A step asks which end of the range a commit is nearer to, and not whether it passes the user's threshold. That
 * leaves half of the whole slowdown as a margin for noise, so most steps are settled by the first few pairs of forks.
 */
public final class TimingJudge implements Judge {
    /** Times two commits against each other. */
    @FunctionalInterface
    public interface Timer {
        /**
         * Returns a reading for each benchmark that both commits can run, the worst first.
         *
         * @param names the benchmarks to time, or an empty set for all that the user selected
         */
        List<Reading> time(Commit before, Commit after, Set<String> names, double threshold)
                throws Unmeasurable, InterruptedException;
    }

    /** The number of benchmarks that are tried before a commit that lacks them all is skipped. */
    private static final int MOST_TRIED = 3;

    private final Timer timer;
    private final double threshold;

    public TimingJudge(Timer timer, double threshold) {
        this.timer = timer;
        this.threshold = threshold;
    }

    @Override
    public boolean reads(Reading.Kind kind) {
        return kind == Reading.Kind.TIME;
    }

    @Override
    public List<Reading> compareAll(Commit before, Commit after) throws Unmeasurable, InterruptedException {
        List<Reading> readings = timer.time(before, after, Set.of(), threshold);
        if (readings.isEmpty()) {
            throw new Unmeasurable(
                    "they have none of these benchmarks in common; 'rentbench bench --list' prints them all");
        }
        return readings;
    }

    @Override
    public List<Reading> compare(Commit before, Commit after, List<Reading> wanted)
            throws Unmeasurable, InterruptedException {
        return timer.time(before, after, wanted.stream().map(Reading::name).collect(Collectors.toSet()), threshold);
    }

    @Override
    public Judgement judge(Commit good, Commit commit, Commit bad, List<Reading> regressions)
            throws Unmeasurable, InterruptedException {
        for (Reading whole : regressions.subList(0, Math.min(MOST_TRIED, regressions.size()))) {
            Optional<Reading> sinceGood = timeAgainstHalf(good, commit, whole);
            if (sinceGood.isPresent()) {
                return judge(commit, bad, whole, sinceGood.get());
            }
        }
        throw new Unmeasurable(commit.shortHash() + " lacks the benchmarks that got slower");
    }

    /** Judges by the comparison with the good end if that is clear, and otherwise times the bad end too. */
    private Judgement judge(Commit commit, Commit bad, Reading whole, Reading sinceGood)
            throws Unmeasurable, InterruptedException {
        double half = Math.sqrt(whole.ratio());
        if (sinceGood.low() > half || sinceGood.high() < half) {
            return new Judgement(sinceGood.ratio() > half ? Outcome.BAD : Outcome.GOOD, sinceGood.sentence());
        }
        Optional<Reading> untilBad = timeAgainstHalf(commit, bad, whole);
        if (untilBad.isEmpty()) {
            return new Judgement(Outcome.UNSETTLED, sinceGood.sentence());
        }
        Reading rest = untilBad.get();
        String evidence = sinceGood.sentence() + " From there to " + bad.shortHash() + ", " + rest.sentence();
        // A commit is bad if it is clearly past the threshold, unless the second comparison puts it near the good end.
        // Otherwise the two comparisons must agree on the nearer end, and the second must be clear.
        if (rest.low() > half) {
            return new Judgement(sinceGood.ratio() < half ? Outcome.GOOD : Outcome.UNSETTLED, evidence);
        }
        boolean isBad = sinceGood.low() > 1 + threshold || (rest.high() < half && sinceGood.ratio() > half);
        return new Judgement(isBad ? Outcome.BAD : Outcome.UNSETTLED, evidence);
    }

    /** Times one benchmark, with half of its whole slowdown, on a logarithmic scale, as the threshold. */
    private Optional<Reading> timeAgainstHalf(Commit before, Commit after, Reading whole)
            throws Unmeasurable, InterruptedException {
        return timer.time(before, after, Set.of(whole.name()), Math.sqrt(whole.ratio()) - 1).stream()
                .findFirst();
    }
}
