package dev.rentbench.bench.versus;

import dev.rentbench.bench.versus.DecisionResult.Coverage;
import dev.rentbench.bench.versus.DecisionResult.Divergence;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.experiments.sweep.Task;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Compares the decisions of two learners. It first plays both on the same seeds and looks for a real difference. If
 * they differ only in their random draws, it then compares the distributions of their play.
 */
public final class Versus {
    /**
     * The share of the time budget for playing on the same seeds, once the learners are known to make different random
     * draws. The rest goes to comparing distributions.
     */
    private static final double SHARE_IF_DRAWN = 0.2;

    /** The extra time that may be spent on simplifying an example of a difference, as a share of the time budget. */
    private static final double SHARE_TO_SHRINK = 0.5;

    // A short or long match is stopped once it has used the matching share of the time budget, so that one slow match
    // cannot take all the time that is meant for matches of its length.
    private static final double SHARE_OF_A_SHORT_MATCH = 0.02;
    private static final double SHARE_OF_A_LONG_MATCH = 0.3;

    /** This many of the shortest matches are always played, however small the time budget is. */
    private static final int FEWEST_MATCHES = 20;

    /**
     * Some matches in which the learners differed by chance are also used to compare distributions. At most this many
     * are taken from the noisy leaping matches, and this many from the rest.
     */
    private static final int RESAMPLED_MATCHES = 3;

    private final Side first;
    private final Side second;
    private final long seed;
    private final double budgetSeconds;
    private final Map<MatchLength, Integer> played = new EnumMap<>(MatchLength.class);
    private final Map<MatchLength, Double> seconds = new EnumMap<>(MatchLength.class);
    private final List<FirstDifference> byChance = new ArrayList<>();
    private final List<String> skipReasons = new ArrayList<>();
    private final DistributionComparison distributions;
    private Coverage coverage = Coverage.NOTHING;
    private volatile String underWay = "its first match";

    public Versus(Side first, Side second, long seed, double budgetSeconds) {
        this.first = first;
        this.second = second;
        this.seed = seed;
        this.budgetSeconds = budgetSeconds;
        distributions = new DistributionComparison(first, second, skipReasons::add);
    }

    /** Describes the match that is being played. Another thread calls this to report where a learner is stuck. */
    public String underWay() {
        return underWay;
    }

    public DecisionResult compare() {
        Countdown time = new Countdown(budgetSeconds);
        Optional<FirstDifference> certain = findCertainDifference(time);
        if (certain.isPresent()) {
            FirstDifference smallest = new Shrinker(first, second, new Countdown(SHARE_TO_SHRINK * budgetSeconds)::isUp)
                    .shrink(certain.get());
            return result(Optional.of(DifferenceExample.of(smallest, first, second)), Double.NaN);
        }
        if (coverage.matches() == 0) {
            throw new RuleViolationException("there is no match that both learners can play: " + skipReasons.get(0));
        }
        if (byChance.isEmpty()) {
            return result(Optional.empty(), Double.NaN);
        }
        Countdown sampling = new Countdown(Math.max(time.secondsLeft(), budgetSeconds / 2));
        distributions.play(matchesToSample(), sampling, match -> underWay = match.describe());
        return result(distributions.divergence(), distributions.limit());
    }

    /**
     * Plays generated matches on the same seeds until the learners show a difference that is not due to chance, or the
     * time or the matches run out. The next match is always of the length that has had the least time so far.
     */
    private Optional<FirstDifference> findCertainDifference(Countdown time) {
        long leapers = Stream.of(first, second).filter(this::leaps).count();
        List<MatchLength> open = new ArrayList<>(List.of(MatchLength.values()));
        open.removeIf(length -> length == MatchLength.FAR && leapers < 2);
        while (!open.isEmpty()) {
            boolean starting = played.getOrDefault(MatchLength.TINY, 0) < FEWEST_MATCHES;
            if (!starting && time.secondsSpent() > budgetSeconds * (randomDrawsDiffer() ? SHARE_IF_DRAWN : 1)) {
                break;
            }
            MatchLength length = starting
                    ? MatchLength.TINY
                    : Collections.min(open, Comparator.comparingDouble(each -> seconds.getOrDefault(each, 0.0)));
            int number = played.merge(length, 1, Integer::sum) - 1;
            open.removeIf(each -> played.getOrDefault(each, 0) >= each.mostMatches);
            Countdown own = new Countdown(budgetSeconds
                    * (length.compareTo(MatchLength.LONG) < 0 && number > 0
                            ? SHARE_OF_A_SHORT_MATCH
                            : SHARE_OF_A_LONG_MATCH));
            Optional<FirstDifference> certain = play(MatchGenerator.generate(seed, length, number, leapers > 0), own);
            if (certain.isPresent()) {
                return certain;
            }
            seconds.merge(length, own.secondsSpent(), Double::sum);
        }
        return Optional.empty();
    }

    /** Plays one match with both learners, and returns their first difference if it is not due to chance. */
    private Optional<FirstDifference> play(TestMatch match, Countdown time) {
        underWay = match.describe();
        Lockstep.Result result;
        try {
            result = new Lockstep(match, first, second).compare(time::isUp);
        } catch (BadInputException notForThisGame) {
            skipReasons.add(Task.describe(notForThisGame));
            return Optional.empty();
        }
        Optional<FirstDifference> found = result.difference();
        Optional<FirstDifference> certain = found.filter(each -> Lockstep.isCertain(each, first, second, () -> false));
        Optional<String> failure = found.filter(FirstDifference::isFailure).map(FirstDifference::failure);
        Optional<String> skipReason = result.skipReason().or(() -> failure.filter(once -> certain.isEmpty()));
        if (skipReason.isPresent()) {
            skipReasons.add(skipReason.get());
            return Optional.empty();
        }
        coverage = coverage.plus(match, result);
        if (coverage.matches() == 1
                && failure.isPresent()
                && found.orElseThrow().period() == 1) {
            // A learner that fails in the first period of its first match is reported as broken, not as different.
            throw new RuleViolationException(failure.get());
        }
        if (certain.isEmpty()) {
            found.ifPresent(byChance::add);
        }
        return certain;
    }

    private boolean leaps(Side side) {
        try {
            Match trial =
                    MatchGenerator.generate(seed, MatchLength.TINY, 0, false).playedBy(side);
            return Engine.LEAP.serving(trial, 1) == Engine.LEAP;
        } catch (RuntimeException | AssertionError | LinkageError failsInItsMatchesToo) {
            return false;
        }
    }

    private boolean randomDrawsDiffer() {
        return byChance.stream().anyMatch(difference -> difference.match().sharesOutcomes());
    }

    /**
     * Chooses the matches to play repeatedly, to test whether two randomised learners act with the same probabilities.
     * Besides the standard matches, these include some in which the learners already differed by chance. A learner may
     * use random numbers only rarely, such as to break a tie, and the standard matches might never make it do so.
     */
    private List<TestMatch> matchesToSample() {
        Stream<TestMatch> inLeaps = byChance.stream()
                .map(FirstDifference::match)
                .filter(match -> !match.sharesOutcomes())
                .limit(RESAMPLED_MATCHES);
        Stream<TestMatch> differed = byChance.stream()
                .filter(difference -> difference.match().sharesOutcomes()
                        && difference.match().periods() == difference.match().horizon())
                .limit(RESAMPLED_MATCHES)
                .map(difference -> difference.match().endingAt(difference.period()));
        return Stream.of(
                        inLeaps,
                        differed,
                        randomDrawsDiffer()
                                ? DistributionComparison.standardMatches(seed).stream()
                                : Stream.<TestMatch>empty())
                .flatMap(Function.identity())
                .toList();
    }

    private DecisionResult result(Optional<Divergence> divergence, double limit) {
        List<TestMatch> tooSlow = distributions.tooSlow();
        List<String> notes = new ArrayList<>();
        if (!skipReasons.isEmpty()) {
            notes.add(Figures.count(skipReasons.size(), "match was", "matches were")
                    + " left out, because a learner refused the game, failed only once, or both learners failed."
                    + " The first reason: "
                    + skipReasons.get(0));
        }
        if (divergence.isEmpty() && !tooSlow.isEmpty()) {
            notes.add("Distributions were not compared in " + Figures.count(tooSlow.size(), "game", "games")
                    + " of up to " + Figures.count(tooSlow.get(0).periods(), "period", "periods")
                    + ", which would need a larger --budget.");
        }
        if (divergence.isEmpty() && !byChance.isEmpty() && !randomDrawsDiffer()) {
            notes.add(
                    "Against noisy menus the learners leap by different lengths, and so get different random outcomes."
                            + " Those matches were compared in distribution.");
        }
        DecisionResult.Kind verdict = divergence.isPresent()
                ? DecisionResult.Kind.DIFFERENT
                : randomDrawsDiffer() ? DecisionResult.Kind.ALIKE : DecisionResult.Kind.IDENTICAL;
        return new DecisionResult(verdict, divergence, coverage, distributions.summaries(), limit, notes);
    }
}
