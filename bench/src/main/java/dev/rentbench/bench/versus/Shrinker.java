package dev.rentbench.bench.versus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Looks for a smaller bout in which two learners still part for certain. */
final class Shrinker {
    private static final long ROUND_AMOUNT = 100_000;
    private static final long ROUND_TYPE = 400_000;

    /** Noise comes first: {@code run} draws other outcomes for each learner, and so might not show the parting. */
    private static final Comparator<Bout> SMALLEST_FIRST = Comparator.comparing(Bout::isNoisy)
            .thenComparing(bout -> bout.stages().isEmpty())
            .thenComparingLong(Bout::horizon)
            .thenComparingInt(Bout::actions)
            .thenComparingInt(bout -> bout.stages().size())
            .thenComparingLong(Shrinker::digits)
            .thenComparingLong(
                    bout -> bout.stages().stream().mapToLong(Stage::periods).sum());

    private final Side first;
    private final Side second;
    private final BooleanSupplier timeIsUp;

    Shrinker(Side first, Side second, BooleanSupplier timeIsUp) {
        this.first = first;
        this.second = second;
        this.timeIsUp = timeIsUp;
    }

    Parting shrink(Parting found) {
        Parting smallest = found;
        for (Optional<Parting> next = Optional.of(found); next.isPresent(); next = smaller(smallest)) {
            smallest = next.get();
        }
        return smallest;
    }

    private Optional<Parting> smaller(Parting parting) {
        for (Bout candidate : candidates(parting)) {
            if (timeIsUp.getAsBoolean()) {
                break;
            }
            if (SMALLEST_FIRST.compare(candidate, parting.bout()) < 0) {
                Optional<Parting> again = new Lockstep(candidate, first, second)
                        .walk(timeIsUp)
                        .parting()
                        .filter(other ->
                                other.failure().isEmpty() == parting.failure().isEmpty())
                        .filter(other -> Lockstep.isCertain(other, first, second, timeIsUp));
                if (again.isPresent()) {
                    return again;
                }
            }
        }
        return Optional.empty();
    }

    private List<Bout> candidates(Parting parting) {
        Bout bout = parting.bout().endingAt(Math.max(parting.bout().periods(), 2 * parting.period()));
        List<Bout> all = new ArrayList<>();
        if (bout.isNoisy() || bout.stages().isEmpty()) {
            Transcript.of(parting, first).ifPresent(all::add);
        }
        // What a learner does depends on the horizon, so a parting moves when the horizon does.
        LongStream.concat(
                        LongStream.iterate(1, horizon -> horizon < parting.period(), horizon -> 1 + horizon * 3 / 2),
                        LongStream.iterate(
                                        0, spare -> parting.period() + spare < bout.horizon(), spare -> 1 + 4 * spare)
                                .map(spare -> parting.period() + spare))
                .forEach(horizon -> all.add(bout.withHorizon(horizon)));
        if (!bout.stages().isEmpty()) {
            all.add(eachStage(bout, stage -> stage.lasting(stage.periods() / 2)).withHorizon(1 + bout.horizon() / 2));
            all.addAll(withFewerParts(bout));
            all.add(eachOffer(bout, offer -> new Stage.Offer(Math.rint(offer.allocation()), offer.payment())));
            all.add(bout.withType(ROUND_TYPE));
            for (long unit = ROUND_AMOUNT; unit > 1; unit /= 10) {
                long step = unit;
                all.add(eachOffer(bout, offer -> new Stage.Offer(offer.allocation(), offer.payment() / step * step)));
                all.add(bout.withType(bout.type() / step * step));
            }
            all.add(eachStage(bout, stage -> stage.lasting(stage.periods() / 2)));
        }
        return all;
    }

    private static List<Bout> withFewerParts(Bout bout) {
        List<Bout> all = new ArrayList<>();
        for (UnaryOperator<List<Stage.Offer>> cut : Shrinker.<Stage.Offer>cuts(bout.actions() - 1)) {
            all.add(eachStage(bout, stage -> stage.withOffers(cut)));
        }
        for (UnaryOperator<List<Stage>> cut : Shrinker.<Stage>cuts(bout.stages().size())) {
            all.add(bout.withStages(cut.apply(bout.stages())));
        }
        return all;
    }

    /** Ways to leave out a run of a list's items: halves first, and single items last. */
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

    private static Bout eachStage(Bout bout, UnaryOperator<Stage> change) {
        return bout.withStages(bout.stages().stream().map(change).toList());
    }

    private static Bout eachOffer(Bout bout, UnaryOperator<Stage.Offer> change) {
        return eachStage(
                bout,
                stage -> stage.withOffers(offers -> offers.stream().map(change).toList()));
    }

    private static long digits(Bout bout) {
        return LongStream.concat(
                        LongStream.of(bout.type()),
                        bout.stages().stream()
                                .flatMap(stage -> stage.offers().stream())
                                .mapToLong(Stage.Offer::payment))
                .map(micros -> Stage.amount(micros).scale())
                .sum();
    }
}
