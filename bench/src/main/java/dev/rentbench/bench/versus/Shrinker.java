package dev.rentbench.bench.versus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Simplifies a test match in which two learners differ, so that the user gets a small example. It repeatedly tries
 * simpler matches, and keeps one if the learners still really differ in it.
 */
final class Shrinker {
    private static final long ROUND_AMOUNT = 100_000;
    private static final long ROUND_TYPE = 400_000;

    /**
     * Orders matches from simplest to most complex. Having no random wins matters most, because the {@code run} command
     * draws different outcomes for each learner, and so might not reproduce a difference between two learners in a
     * match that has them.
     */
    private static final Comparator<TestMatch> SMALLEST_FIRST = Comparator.comparing(TestMatch::isNoisy)
            .thenComparing(match -> match.stages().isEmpty())
            .thenComparingLong(TestMatch::horizon)
            .thenComparingInt(TestMatch::actions)
            .thenComparingInt(match -> match.stages().size())
            .thenComparingLong(Shrinker::digits)
            .thenComparingLong(
                    match -> match.stages().stream().mapToLong(Stage::periods).sum());

    private final Side first;
    private final Side second;
    private final BooleanSupplier timeIsUp;

    Shrinker(Side first, Side second, BooleanSupplier timeIsUp) {
        this.first = first;
        this.second = second;
        this.timeIsUp = timeIsUp;
    }

    FirstDifference shrink(FirstDifference found) {
        FirstDifference smallest = found;
        for (Optional<FirstDifference> next = Optional.of(found); next.isPresent(); next = smaller(smallest)) {
            smallest = next.get();
        }
        return smallest;
    }

    private Optional<FirstDifference> smaller(FirstDifference difference) {
        for (TestMatch candidate : candidates(difference)) {
            if (timeIsUp.getAsBoolean()) {
                break;
            }
            if (SMALLEST_FIRST.compare(candidate, difference.match()) < 0) {
                Optional<FirstDifference> again = new Lockstep(candidate, first, second)
                        .compare(timeIsUp)
                        .difference()
                        .filter(other -> other.isFailure() == difference.isFailure())
                        .filter(other -> Lockstep.isCertain(other, first, second, timeIsUp));
                if (again.isPresent()) {
                    return again;
                }
            }
        }
        return Optional.empty();
    }

    private List<TestMatch> candidates(FirstDifference difference) {
        TestMatch match =
                difference.match().endingAt(Math.max(difference.match().periods(), 2 * difference.period()));
        List<TestMatch> all = new ArrayList<>();
        if (match.isNoisy() || match.stages().isEmpty()) {
            NoiseFreeMatch.of(difference, first).ifPresent(all::add);
        }
        // A learner's decisions depend on the horizon (the match's length), so changing it moves the period in which
        // the learners first differ. That is why horizons shorter than that period are tried too.
        LongStream.concat(
                        LongStream.iterate(1, horizon -> horizon < difference.period(), horizon -> 1 + horizon * 3 / 2),
                        LongStream.iterate(
                                        0,
                                        spare -> difference.period() + spare < match.horizon(),
                                        spare -> 1 + 4 * spare)
                                .map(spare -> difference.period() + spare))
                .forEach(horizon -> all.add(match.withHorizon(horizon)));
        if (!match.stages().isEmpty()) {
            all.add(eachStage(match, Stage::halved).withHorizon(1 + match.horizon() / 2));
            all.addAll(withFewerParts(match));
            all.add(eachOffer(match, offer -> new Stage.Offer(Math.rint(offer.allocation()), offer.payment())));
            all.add(match.withType(ROUND_TYPE));
            for (long unit = ROUND_AMOUNT; unit > 1; unit /= 10) {
                long step = unit;
                all.add(eachOffer(match, offer -> new Stage.Offer(offer.allocation(), offer.payment() / step * step)));
                all.add(match.withType(match.type() / step * step));
            }
            all.add(eachStage(match, Stage::halved));
        }
        return all;
    }

    private static List<TestMatch> withFewerParts(TestMatch match) {
        List<TestMatch> all = new ArrayList<>();
        for (UnaryOperator<List<Stage.Offer>> cut : Shrinker.<Stage.Offer>cuts(match.actions() - 1)) {
            all.add(eachStage(match, stage -> stage.withOffers(cut)));
        }
        for (UnaryOperator<List<Stage>> cut :
                Shrinker.<Stage>cuts(match.stages().size())) {
            all.add(match.withStages(cut.apply(match.stages())));
        }
        return all;
    }

    /**
     * Returns functions that each remove a range of consecutive items from a list of this size. Those that remove half
     * of the list come first, and those that remove one item come last.
     */
    private static <T> List<UnaryOperator<List<T>>> cuts(int size) {
        List<UnaryOperator<List<T>>> cuts = new ArrayList<>();
        for (int run = size / 2; run > 0; run /= 2) {
            for (int end = size; end >= run; end -= run) {
                int from = end - run;
                int to = end;
                cuts.add(items -> Stream.concat(
                                items.stream().limit(from), items.stream().skip(to))
                        .toList());
            }
        }
        return cuts;
    }

    private static TestMatch eachStage(TestMatch match, UnaryOperator<Stage> change) {
        return match.withStages(match.stages().stream().map(change).toList());
    }

    private static TestMatch eachOffer(TestMatch match, UnaryOperator<Stage.Offer> change) {
        return eachStage(
                match,
                stage -> stage.withOffers(offers -> offers.stream().map(change).toList()));
    }

    /**
     * Counts the decimal places in the match's payments and in the buyer's value of a win, so that rounder numbers
     * count as simpler.
     */
    private static long digits(TestMatch match) {
        return LongStream.concat(
                        LongStream.of(match.type()),
                        match.stages().stream()
                                .flatMap(stage -> stage.offers().stream())
                                .mapToLong(Stage.Offer::payment))
                .map(micros -> Stage.amount(micros).scale())
                .sum();
    }
}
