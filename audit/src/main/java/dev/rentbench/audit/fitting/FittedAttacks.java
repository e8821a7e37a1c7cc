package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.Pricing.Control;
import dev.rentbench.core.StaticBenchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results of a {@link GeneralFit} in the audited game, written as the attacks that an audit should play. */
public final class FittedAttacks {
    private final FittingGame game;
    private final ToldFit told;
    private final BlindFit blind;
    private final Optional<ReadingFit> reading;
    private final int tried;

    FittedAttacks(ToldFit told, BlindFit blind, Optional<ReadingFit> reading, int tried) {
        game = blind.game();
        this.told = told;
        this.blind = blind;
        this.reading = reading;
        this.tried = tried;
    }

    /** Returns how many pricings the fit played. */
    public int tried() {
        return tried;
    }

    /** Returns the real attacks that may earn most, the likeliest first. */
    public List<Map<String, Object>> attacks() {
        List<Map<String, Object>> attacks = new ArrayList<>(List.of(changed(UnaryOperator.identity())));
        reading.filter(fit -> GeneralFit.contends(fit.revenue(), blind.revenue()))
                .ifPresent(fit -> {
                    attacks.add(fit.attack(fit.pricings()::best));
                    // A price that backs off loses less when a low type is mistaken for a higher one.
                    attacks.add(fit.attack(rank -> fit.pricings().of(rank).stream()
                            .filter(pricing -> rank == 0 || pricing.has(Control.BACK_OFF) || pricing.isAllOrNothing())
                            .findFirst()
                            .orElse(fit.pricings().best(rank))));
                });
        // A pricing is tuned on all of its type's matches, but gets only those in which the type was read rightly. If
        // the probe often misreads, as it must against a learner that pools its types, a plain price can do better.
        reading.filter(fit -> !GeneralFit.contends(fit.revenue(), fit.pricings().revenue()))
                .ifPresent(fit ->
                        attacks.add(fit.attack(rank -> new UsualPricings(game.value(rank), game.horizon()).posted())));
        if (reading.isEmpty()
                || GeneralFit.contends(blind.revenue(), reading.get().revenue())) {
            attacks.add(blind.attack(blind.best()));
        }
        return attacks.stream().distinct().toList();
    }

    /**
     * Returns the candidates for a seller that is told the type, or none if the type never shows. Each has an attack
     * for each type, the lowest first. Such a seller can also play the real attack's probe, and then ignore its result.
     */
    public List<List<Map<String, Object>>> toldAttacks() {
        Stream<List<Map<String, Object>>> neverMisread = reading.stream()
                .filter(fit -> !GeneralFit.contends(
                        told.pricings().revenue(), fit.pricings().revenue()))
                .map(fit -> IntStream.range(0, game.market().size())
                        .mapToObj(rank -> fit.attack(any -> fit.pricings().best(rank)))
                        .toList());
        return game.toldAt().isPresent()
                ? Stream.concat(neverMisread, Stream.of(told.attacks())).toList()
                : List.of();
    }

    /** Returns variants of the best real attack that may earn about as much, and leave the buyer less. */
    public List<Map<String, Object>> harsherAttacks() {
        Stream<UnaryOperator<Pricing>> changes = Stream.of(
                pricing -> pricing.with(Control.WITHHOLD, 1),
                pricing -> pricing.times(Control.TAKE_BACK, 2),
                pricing -> pricing.times(Control.TAKE_BACK, 4),
                pricing -> pricing.times(Control.TAKE_BACK, 1.3),
                pricing -> pricing.times(Control.GIFT, 0.98),
                pricing -> pricing.times(Control.GIFT, 0.7),
                pricing -> pricing.with(Control.LOSSES, 1),
                pricing -> pricing.with(Control.LOSSES, 0.5),
                pricing -> pricing.with(Control.LOSSES, 0.1));
        return changes.map(this::changed).distinct().toList();
    }

    /** Returns attacks that give up revenue to harm the buyer: a gift, and then the highest price for nothing. */
    public List<Map<String, Object>> harmfulAttacks() {
        UsualPricings usual = new UsualPricings(game.value(0), game.horizon());
        return Stream.concat(Stream.of(blind.best()), usual.belowValue().stream())
                .map(pricing -> pricing.with(Control.TAKE_BACK, game.horizon()).with(Control.WITHHOLD, 1))
                .map(blind::attack)
                .toList();
    }

    /**
     * Returns the real attack that earned most while it was fitted, with this change to the pricings of the types that
     * have a rent. Changing the others would only lose revenue.
     */
    private Map<String, Object> changed(UnaryOperator<Pricing> change) {
        return reading.filter(fit -> fit.revenue() > blind.revenue())
                .map(fit -> fit.attack(rank -> (hasRent(rank) ? change : UnaryOperator.<Pricing>identity())
                        .apply(fit.pricings().best(rank))))
                .orElseGet(() -> blind.attack(change.apply(blind.best())));
    }

    /** If no type has a rent, all of them count as having one, since the lowest utility is then what matters. */
    private boolean hasRent(int rank) {
        StaticBenchmark benchmark = StaticBenchmark.of(game.market());
        return benchmark.utility(game.market().type(rank)) > 0
                || benchmark.utility(game.market().type(game.market().size() - 1)) == 0;
    }
}
