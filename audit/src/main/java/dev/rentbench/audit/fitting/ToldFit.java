package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The attack of a seller that is told the type as soon as the type can show: one opening menu for all the types, and
 * then a pricing for each.
 */
record ToldFit(Opening.Fixed opening, TypePricings pricings) {
    /** An opening price that is meant to sell to a type is this share of the type's value. */
    static final double BELOW_VALUE = 0.995;

    /** The share of the work for the first search, which assumes that the opening should sell to every type. */
    private static final double FIRST_SHARE = 0.68;

    /** The share of the remaining work that may go to trying each other opening. */
    private static final double OPENING_SHARE = 0.08;

    /** Another opening is adopted if it earns this many times as much, which noise alone rarely gives. */
    private static final double CLEAR_GAIN = 1.02;

    static ToldFit explore(FittingGame game, LongAdder tried, Allowance allowance) {
        List<Opening.Fixed> openings = openings(game);
        Allowance first = allowance.split(FIRST_SHARE);
        ToldFit best = fit(game, openings.get(0), tried, first, (fit, rank, share) -> fit.explore(List.of(), share));
        allowance.spend(-first.left());
        TypePricings explored = best.pricings;
        for (Opening.Fixed other : openings.subList(1, openings.size())) {
            if (allowance.remains()) {
                ToldFit rival = fit(
                        game,
                        other,
                        tried,
                        allowance.split(OPENING_SHARE),
                        (fit, rank, share) -> fit.starts(explored.of(rank), share));
                best = rival.pricings.revenue() > CLEAR_GAIN * best.pricings.revenue() ? rival : best;
            }
        }
        // One type's search may have found a kind of pricing that the other's missed, so each starts again from both.
        // In noisy matches, a local search makes better use of the remaining work than a second global one.
        TypePricings sofar = best.pricings;
        return allowance.remains()
                ? fit(
                        game,
                        best.opening,
                        tried,
                        allowance,
                        (fit, rank, share) -> game.random()
                                ? fit.tune(sofar.withOthers(rank), share)
                                : fit.explore(sofar.withOthers(rank), share))
                : best;
    }

    static ToldFit fit(
            FittingGame game, Opening.Fixed opening, LongAdder tried, Allowance allowance, TypePricings.Step step) {
        return new ToldFit(opening, TypePricings.fit(game, opening, tried, allowance, step));
    }

    /** Returns this attack with wins withheld wherever that costs the seller nothing. */
    ToldFit harshest(LongAdder tried, Allowance allowance) {
        return fit(
                pricings.game(),
                opening,
                tried,
                allowance,
                (fit, rank, share) -> fit.harshest(pricings.nearest(rank).get(0), share));
    }

    /** Returns the attack on each type, the lowest type first. */
    List<Map<String, Object>> attacks() {
        FittingGame game = pricings.game();
        return IntStream.range(0, game.market().size())
                .mapToObj(rank -> opening.attack(game, any -> pricings.best(rank)))
                .toList();
    }

    /**
     * Returns the openings to try. The first sells to every type. The others suit learners that take something in the
     * opening as a reference for later: its price, the scatter of its payments, or the profit that it gave.
     */
    private static List<Opening.Fixed> openings(FittingGame game) {
        Offers low = Offers.allAt(BELOW_VALUE * game.value(0));
        Stream<Offers> others = Stream.of(
                Offers.allAt(BELOW_VALUE * game.value(game.market().size() - 1)),
                low.withSpreadPayments(),
                Offers.allAt(game.value(0) / 2).scaled(ProbeShape.SCARCE),
                Offers.allAt(Money.MAX_PRICE),
                Offers.allAt(0),
                Offers.allAt(
                        BELOW_VALUE * (double) StaticBenchmark.of(game.market()).price()));
        return Stream.concat(Stream.of(low), game.openingPeriods() == 0 ? Stream.empty() : others)
                .distinct()
                .map(Opening.Fixed::new)
                .toList();
    }
}
