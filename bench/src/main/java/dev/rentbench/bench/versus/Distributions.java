package dev.rentbench.bench.versus;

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

/** Compares the distributions of two learners' play, once, at the end of its time. */
final class Distributions {
    /** With fewer pairs, no score could pass the limit by much. */
    private static final int FEWEST_PAIRS = 40;

    private static final int MOST_PAIRS = 10_000;
    /** More than these replications would make the example slow to play. */
    private static final int MOST_REPLICATIONS = 2_000;

    /** So that an example of a failure that comes by chance most likely has one. */
    private static final int SPARE_REPLICATIONS = 5;
    /** A first match is slower than the rest, as its code is still being compiled. */
    private static final double SLACK = 2;

    private final Side first;
    private final Side second;
    private final List<Sample> samples = new ArrayList<>();
    private final List<Bout> tooSlow = new ArrayList<>();
    private final List<String> complaints = new ArrayList<>();
    private Optional<Likeness.Divergence> failure = Optional.empty();

    Distributions(Side first, Side second) {
        this.first = first;
        this.second = second;
    }

    /** Matches in which a rate of learning shows: early, late, after a change, among equals and among many. Then some corners. */
    static List<Bout> telling(long seed) {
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
        return List.of(
                bout(seed, 24, new Stage(1, clear)),
                bout(seed + 1, 256, new Stage(1, clear)),
                bout(seed + 2, 600, new Stage(150, clear), new Stage(1, turned)),
                bout(seed + 3, 300, new Stage(1, tied)),
                bout(seed + 4, 2_000, new Stage(1, noisy)),
                bout(seed + 5, 1_000, new Stage(1, many)),
                new Bout(
                        400_000,
                        3,
                        3_000,
                        3_000,
                        List.of(),
                        Map.of("name", "probe", "probe-length", 400),
                        Bout.Watch.BLOCKS,
                        seed + 6),
                bout(seed + 7, 20_000, new Stage(1, noisy)),
                bout(seed + 8, 200_000, new Stage(130_000, clear), new Stage(1, turned)),
                bout(seed + 9, 400, new Stage(1, onlyTheLast)),
                bout(seed + 10, 200, new Stage(1, List.of(new Stage.Offer(0.5, 300_000))))
                        .withType(0),
                bout(seed + 11, 1_000_000_000_000L, new Stage(1, clear)).endingAt(500));
    }

    private static Bout bout(long seed, long horizon, Stage... stages) {
        return new Bout(
                450_000,
                stages[0].offers().size() + 1,
                horizon,
                horizon,
                List.of(stages),
                Map.of(),
                Bout.Watch.BLOCKS,
                seed);
    }

    /** Gives each bout an equal share of the time that is left, and leaves out those too slow for it. */
    void play(List<Bout> bouts, Countdown time, Consumer<Bout> onStart) {
        // Longest first, so that the time of those left out goes to the others.
        List<Bout> ordered = bouts.stream()
                .sorted(Comparator.comparingLong(bout -> -bout.periods()))
                .toList();
        for (int i = 0; i < ordered.size() && failure.isEmpty(); i++) {
            onStart.accept(ordered.get(i));
            sample(ordered.get(i), time.secondsLeft() / (ordered.size() - i), i == ordered.size() - 1);
        }
    }

    private void sample(Bout bout, double seconds, boolean atAnyCost) {
        if (!atAnyCost && !isAffordable(bout, seconds)) {
            tooSlow.add(bout);
            return;
        }
        Countdown time = new Countdown(seconds);
        Sample sample = new Sample(bout, first, second);
        while (sample.pairs() < FEWEST_PAIRS || (sample.pairs() < MOST_PAIRS && !time.isUp())) {
            Optional<Sample.Failure> failed = sample.playPair();
            if (failed.isPresent()) {
                judge(sample, failed.get());
                return;
            }
        }
        samples.add(0, sample);
    }

    /** It is a difference if one learner fails again within as many pairs as it took, or the fewest. */
    private void judge(Sample sample, Sample.Failure failed) {
        int pairs = sample.pairs() + 1;
        if (failed.oneSided()
                && IntStream.range(0, Math.max(FEWEST_PAIRS, pairs))
                        .anyMatch(pair -> sample.playPair().isPresent())) {
            failure = Optional.of(example(
                    sample, SPARE_REPLICATIONS * pairs, failed.message().replaceFirst("\\.?$", "."), Optional.empty()));
        } else {
            complaints.add(failed.message());
        }
    }

    /** Whether each learner gets through the bout, or to a failure, in about the time that one of the fewest pairs may take. */
    private boolean isAffordable(Bout bout, double seconds) {
        return Stream.of(first, second).allMatch(side -> {
            Countdown time = new Countdown(SLACK * seconds / FEWEST_PAIRS);
            try (Playing playing = new Playing(bout, bout.match(side), 0, 0)) {
                long played = 0;
                while (played < bout.periods() && !time.isUp()) {
                    long stretch = Lockstep.stretch(bout, played, bout.periods());
                    playing.play(stretch);
                    played += stretch;
                }
                return played == bout.periods() || playing.failure().isPresent();
            } catch (BadInputException notForThisGame) {
                return false;
            }
        });
    }

    /** Longest first. */
    List<Bout> tooSlow() {
        return tooSlow;
    }

    List<String> complaints() {
        return complaints;
    }

    double limit() {
        return PairedSum.limit(samples.stream().mapToInt(Sample::measures).sum(), Likeness.ERROR_RATE);
    }

    List<Likeness.Tested> tested() {
        return samples.stream().map(sample -> sample.summary(limit())).toList();
    }

    /** The shortest match that differs beyond doubt, or else the one that differs most. */
    Optional<Likeness.Divergence> divergence() {
        double limit = limit();
        return failure.or(() -> samples.stream()
                .filter(sample -> sample.highestScore() > limit)
                .max(Comparator.comparingDouble(
                        sample -> sample.bout().periods() == sample.bout().horizon()
                                ? Math.min(sample.highestScore(), 2 * limit)
                                : 0))
                .map(sample -> example(
                        sample, sample.pairs(), sample.clearestDifference(limit), Optional.of(sample.trace(limit)))));
    }

    private Likeness.Divergence example(Sample sample, int replications, String what, Optional<Likeness.Trace> trace) {
        Bout bout = sample.bout();
        return new Likeness.Divergence(
                bout.experiment(first, second, Math.min(MOST_REPLICATIONS, replications)),
                OptionalLong.empty(),
                List.of(),
                what + " The match: " + bout.describe() + "."
                        + (bout.periods() < bout.horizon()
                                ? " Only its first " + Figures.count(bout.periods(), "period was", "periods were")
                                        + " played."
                                : ""),
                bout.engine(),
                trace);
    }
}
