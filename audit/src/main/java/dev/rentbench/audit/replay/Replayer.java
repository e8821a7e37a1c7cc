package dev.rentbench.audit.replay;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.TypeSummary;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Plays the matches behind a reported figure. They are the matches that the {@code run} command plays with the same
 * seed and number of replications, so a user can reproduce the figure.
 *
 * @param game a game without a limit on the work of a match
 * @param knownRandom whether the matches are already known to be random, so that they need not be watched for it
 * @param asked the number of replications that the user gave, if any
 */
public record Replayer(AuditedGame game, boolean knownRandom, OptionalInt asked, long seed, Deadline deadline) {
    /** Unless the user asks for more, a figure rests on at most this many matches for each type. */
    private static final int MOST_REPLICATIONS = 128;

    /** A random match is played at least this often even if the time has run out, since one shows no spread at all. */
    private static final int LEAST_IN_HASTE = 2;

    /** One thread plays at most this many replications in one go, which is as many as the vector lanes take. */
    private static final int LARGEST_BATCH = 64;

    /** A type's replications are split into at least this many batches if possible, so that threads can share them. */
    private static final int LEAST_BATCHES = 4;

    /** At most this many results for each type wait in memory to be added up. */
    private static final int MOST_HELD = 4096;

    private static final List<Measure> MEASURES = List.of(Measure.UTILITY, Measure.REVENUE, Measure.REGRET);

    /** A type, and the entry of the principal that it meets. */
    public record Pairing(AgentType type, Map<String, Object> principal) {}

    /**
     * How often to play random matches if the user gave no number: as often as {@code work} pays for, but at least
     * {@code least} times.
     */
    public record Quota(double work, int least) {}

    private record First(Pairing pairing, MatchResult result, boolean exact, boolean approximate, long work) {}

    /**
     * Plays every pairing the same number of times, and returns their samples in order. A match without randomness is
     * played only once, and stands for all of its replications.
     *
     * @param repeats says whether a pairing's first result agrees with any earlier match of it. A difference exposes a
     *     plug-in that takes its randomness from somewhere other than the seed.
     */
    public List<Sample> play(List<Pairing> pairings, Quota quota, BiPredicate<AgentType, MatchResult> repeats) {
        long start = System.nanoTime();
        List<First> firsts = pairings.parallelStream()
                .map(pairing -> first(pairing, repeats))
                .toList();
        int replications = replications(firsts, quota, (double) (System.nanoTime() - start) / 1e9);
        return firsts.parallelStream()
                .map(first ->
                        new Sample(summary(first, replications), first.exact(), first.approximate(), first.work()))
                .toList();
    }

    private First first(Pairing pairing, BiPredicate<AgentType, MatchResult> repeats) {
        long type = pairing.type().micros();
        boolean approximate = game.fastestEngine() == Engine.TAU_LEAP
                && Engine.TAU_LEAP.serving(game.match(pairing.principal(), type), 1) == Engine.TAU_LEAP;
        boolean mayBeExact = !knownRandom && !approximate;
        RandomnessProbe probe = new RandomnessProbe();
        AuditedGame.Played played =
                game.played(pairing.principal(), type, 1, 1, seed, mayBeExact ? probe::watch : match -> match);
        MatchResult result = played.results().get(0);
        boolean exact = mayBeExact && !probe.sawRandomness() && repeats.test(pairing.type(), result);
        return new First(pairing, result, exact, approximate, played.work());
    }

    private int replications(List<First> firsts, Quota quota, double secondsEach) {
        if (firsts.stream().allMatch(First::exact)) {
            return asked.orElse(1);
        }
        long workEach = firsts.stream()
                .filter(first -> !first.exact())
                .mapToLong(First::work)
                .sum();
        int wanted = asked.orElse(
                (int) Math.max(quota.least(), Math.min(MOST_REPLICATIONS, quota.work() / (double) workEach)));
        return wanted <= LEAST_IN_HASTE
                ? wanted
                : Math.max(LEAST_IN_HASTE, 1 + deadline.affordable(wanted - 1, secondsEach));
    }

    private TypeSummary summary(First first, int replications) {
        TypeSummary.Accumulator means =
                new TypeSummary.Accumulator(first.pairing().type(), MEASURES);
        means.add(first.result());
        for (int from = 2; from <= replications; from += MOST_HELD) {
            int to = Math.min(replications, from + MOST_HELD - 1);
            List<MatchResult> results = first.exact()
                    ? Collections.nCopies(to - from + 1, first.result())
                    : results(first.pairing(), from, to);
            results.forEach(means::add);
        }
        return means.summary();
    }

    private List<MatchResult> results(Pairing pairing, int from, int to) {
        int count = to - from + 1;
        int batch = Math.max(1, Math.min(LARGEST_BATCH, Integer.highestOneBit(count / LEAST_BATCHES)));
        return IntStream.range(0, (count + batch - 1) / batch)
                .parallel()
                .mapToObj(index -> game.played(
                        pairing.principal(),
                        pairing.type().micros(),
                        from + index * batch,
                        Math.min(to, from + (index + 1) * batch - 1),
                        seed,
                        UnaryOperator.identity()))
                .flatMap(played -> played.results().stream())
                .toList();
    }
}
