package dev.rentbench.bench.versus;

import dev.rentbench.bench.versus.DecisionResult.Divergence;
import dev.rentbench.bench.versus.DecisionResult.SampleSummary;
import dev.rentbench.bench.versus.DecisionResult.Trace;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tests whether two randomised learners play with the same distribution, by sampling many matches of each. The test is
 * made only once, after all sampling, since repeated testing would raise the rate of false alarms.
 */
final class DistributionComparison {
    /**
     * The fewest pairs of matches in a sample. A score cannot exceed the square root of the number of pairs, so a
     * smaller sample could hardly pass the limit for a difference.
     */
    private static final int FEWEST_PAIRS = 40;

    private static final int MOST_PAIRS = 10_000;
    /** The most replications in the example experiment that is written for the user. More would make it slow to run. */
    private static final int MOST_REPLICATIONS = 2_000;

    /**
     * When a learner fails only by chance, the example experiment gets this many times the replications that it took to
     * see the failure, so that the failure most likely recurs.
     */
    private static final int SPARE_REPLICATIONS = 5;
    /**
     * A trial match may take this many times its share of the time, because the JIT compiler makes later matches faster
     * than the first.
     */
    private static final double SLACK = 2;

    private final Side first;
    private final Side second;
    private final List<PairedSample> samples = new ArrayList<>();
    private final List<TestMatch> tooSlow = new ArrayList<>();
    private final Consumer<String> onSkip;
    private Optional<Divergence> failure = Optional.empty();

    /** Creates a comparison that tells {@code onSkip} the reason whenever a learner's failure rules out a match. */
    DistributionComparison(Side first, Side second, Consumer<String> onSkip) {
        this.first = first;
        this.second = second;
        this.onSkip = onSkip;
    }

    /**
     * Returns the standard matches in which two randomised learners are compared. The first nine expose a wrong
     * learning rate: early in a match, late in it, after a change of prices, among equally good actions and among many
     * actions. The last three are edge cases: 130 actions, a buyer to whom a win is worth 0, and a huge horizon.
     */
    static List<TestMatch> standardMatches(long seed) {
        List<Stage.Offer> clear = List.of(new Stage.Offer(1, 0), new Stage.Offer(0, 500_000));
        List<Stage.Offer> turned = List.of(clear.get(1), clear.get(0));
        List<Stage.Offer> noisy =
                List.of(new Stage.Offer(0.3, 100_000), new Stage.Offer(0.6, 100_000), new Stage.Offer(0.9, 100_000));
        List<Stage.Offer> tied = List.of(new Stage.Offer(0.5, 100_000), new Stage.Offer(1, 325_000));
        List<Stage.Offer> many = IntStream.range(1, 17)
                .mapToObj(action -> new Stage.Offer(action / 16.0, 10_000L * action))
                .toList();
        List<Stage.Offer> onlyTheLast = IntStream.range(1, 130)
                .mapToObj(action -> clear.get(action == 129 ? 0 : 1))
                .toList();
        Map<String, Object> probe = Map.of("name", "probe", "probe-length", 400);
        return List.of(
                match(seed, 24, new Stage(1, clear)),
                match(seed + 1, 256, new Stage(1, clear)),
                match(seed + 2, 600, new Stage(150, clear), new Stage(1, turned)),
                match(seed + 3, 300, new Stage(1, tied)),
                match(seed + 4, 2_000, new Stage(1, noisy)),
                match(seed + 5, 1_000, new Stage(1, many)),
                new TestMatch(400_000, 3, 3_000, 3_000, List.of(), probe, TestMatch.Mode.BLOCKS, seed + 6),
                match(seed + 7, 20_000, new Stage(1, noisy)),
                match(seed + 8, 200_000, new Stage(130_000, clear), new Stage(1, turned)),
                match(seed + 9, 400, new Stage(1, onlyTheLast)),
                match(seed + 10, 200, new Stage(1, List.of(new Stage.Offer(0.5, 300_000))))
                        .withType(0),
                match(seed + 11, 1_000_000_000_000L, new Stage(1, clear)).endingAt(500));
    }

    private static TestMatch match(long seed, long horizon, Stage... stages) {
        int actions = stages[0].offers().size() + 1;
        return new TestMatch(
                450_000, actions, horizon, horizon, List.of(stages), Map.of(), TestMatch.Mode.BLOCKS, seed);
    }

    /**
     * Plays each match repeatedly with both learners, for an equal share of the remaining time. A match that is too
     * slow for its share is skipped, except for the shortest match, which is always played.
     */
    void play(List<TestMatch> matches, Countdown time, Consumer<TestMatch> onStart) {
        // The longest matches go first, so that the time of any that are skipped passes to the shorter ones.
        List<TestMatch> ordered = matches.stream()
                .sorted(Comparator.comparingLong(match -> -match.periods()))
                .toList();
        for (int i = 0; i < ordered.size() && failure.isEmpty(); i++) {
            onStart.accept(ordered.get(i));
            sample(ordered.get(i), time.secondsLeft() / (ordered.size() - i), i == ordered.size() - 1);
        }
    }

    private void sample(TestMatch match, double seconds, boolean evenIfSlow) {
        if (!evenIfSlow && !isAffordable(match, seconds)) {
            tooSlow.add(match);
            return;
        }
        Countdown time = new Countdown(seconds);
        PairedSample sample = new PairedSample(match, first, second);
        while (sample.pairs() < FEWEST_PAIRS || (sample.pairs() < MOST_PAIRS && !time.isUp())) {
            Optional<PairedSample.Failure> failed = sample.playPair();
            if (failed.isPresent()) {
                judge(sample, failed.get());
                return;
            }
        }
        samples.add(0, sample);
    }

    /**
     * Decides what a learner's failure means. It counts as a difference between the learners if only one of them failed
     * and a retry fails too. Otherwise the match is skipped.
     */
    private void judge(PairedSample sample, PairedSample.Failure failed) {
        int pairs = sample.pairs() + 1;
        if (failed.oneSided()
                && IntStream.range(0, Math.max(FEWEST_PAIRS, pairs))
                        .anyMatch(pair -> sample.playPair().isPresent())) {
            failure = Optional.of(example(
                    sample, SPARE_REPLICATIONS * pairs, failed.message().replaceFirst("\\.?$", "."), Optional.empty()));
        } else {
            onSkip.accept(failed.message());
        }
    }

    /**
     * Plays the match once with each learner, and returns whether both finish or fail quickly enough for {@link
     * #FEWEST_PAIRS} plays by each to fit in about this many seconds.
     */
    private boolean isAffordable(TestMatch match, double seconds) {
        return Stream.of(first, second).allMatch(side -> {
            Countdown time = new Countdown(SLACK * seconds / FEWEST_PAIRS);
            try (LearnerRun run = new LearnerRun(match, side)) {
                return run.advanceTo(match.periods(), time::isUp)
                        || run.failure().isPresent();
            } catch (BadInputException notForThisGame) {
                return false;
            }
        });
    }

    /** Returns the matches that were skipped because they were too slow to sample, longest first. */
    List<TestMatch> tooSlow() {
        return tooSlow;
    }

    /**
     * Returns the value of the test statistic above which a measured quantity, such as an action's share of the plays,
     * counts as different between the learners. It is corrected for the number of quantities tested in all matches.
     */
    double limit() {
        return PairedSum.limit(samples.stream().mapToInt(PairedSample::measures).sum(), DecisionResult.ERROR_RATE);
    }

    List<SampleSummary> summaries() {
        return samples.stream().map(sample -> sample.summary(limit())).toList();
    }

    /**
     * Returns an example of a difference between the learners, if any was found. A match in which one learner
     * repeatedly failed is the first choice. Next is the shortest match whose test statistic is at least twice the
     * limit for significance, and then the match with the highest statistic. A match that stops before its horizon (the
     * length that the learners were told) is the last choice.
     */
    Optional<Divergence> divergence() {
        double limit = limit();
        return failure.or(() -> samples.stream()
                .filter(sample -> sample.highestScore() > limit)
                .max(Comparator.comparingDouble(
                        sample -> sample.match().periods() == sample.match().horizon()
                                ? Math.min(sample.highestScore(), 2 * limit)
                                : 0))
                .map(sample -> example(
                        sample, sample.pairs(), sample.clearestDifference(limit), Optional.of(sample.trace(limit)))));
    }

    private Divergence example(PairedSample sample, int replications, String what, Optional<Trace> trace) {
        TestMatch match = sample.match();
        String opening = " Only its first " + Figures.count(match.periods(), "period was", "periods were") + " played.";
        return new Divergence(
                match.experiment(first, second, Math.min(MOST_REPLICATIONS, replications)),
                OptionalLong.empty(),
                List.of(),
                what + " The match: " + match.describe() + "." + (match.periods() < match.horizon() ? opening : ""),
                match.engine(),
                trace);
    }
}
