package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.PricingMatches.Scored;
import dev.rentbench.audit.search.Allowance;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pricings that were tuned for each type alone, after one opening.
 *
 * @param tuned for each of the game's {@linkplain FittingGame#tunedRanks tuned types}, a few pricings, the best first
 */
record TypePricings(FittingGame game, List<List<Scored>> tuned) {
    /** One way of fitting the pricing of one type. */
    @FunctionalInterface
    interface Step {
        List<Scored> run(PricingFit fit, int rank, Allowance allowance);
    }

    /** Runs the step for each tuned type, in parallel, with equal shares of the work. Unused work is given back. */
    static TypePricings fit(FittingGame game, Opening opening, LongAdder tried, Allowance allowance, Step step) {
        List<Integer> ranks = game.tunedRanks();
        List<Allowance> shares = allowance.divide(ranks.size());
        List<List<Scored>> tuned = IntStream.range(0, ranks.size())
                .parallel()
                .mapToObj(i -> {
                    int rank = ranks.get(i);
                    PricingMatches matches = new PricingMatches(game, opening, List.of(rank), tried);
                    return step.run(new PricingFit(matches, game.value(rank)), rank, shares.get(i));
                })
                .toList();
        shares.forEach(unused -> allowance.spend(-unused.left()));
        return new TypePricings(game, tuned);
    }

    /** Returns the pricings for the type of this rank, the best first. */
    List<Pricing> of(int rank) {
        return nearest(rank).stream()
                .map(scored -> scored.pricing().forValue(game.value(rank)))
                .toList();
    }

    Pricing best(int rank) {
        return of(rank).get(0);
    }

    /**
     * Returns this type's pricings, and then the best of each other type, rescaled: what suits one often suits another.
     */
    List<Pricing> withOthers(int rank) {
        return Stream.concat(
                        of(rank).stream(),
                        tuned.stream().map(scored -> scored.get(0).pricing().forValue(game.value(rank))))
                .distinct()
                .toList();
    }

    /** Returns guesses at this type's pricings in a longer game, the most promising first. */
    List<Pricing> scaledTo(FittingGame longer, int rank) {
        return scaled(of(rank), longer);
    }

    /** Returns the likeliest guess for each of the pricings in a longer game, then the second likeliest, and so on. */
    static List<Pricing> scaled(List<Pricing> pricings, FittingGame longer) {
        List<List<Pricing>> guesses =
                pricings.stream().map(pricing -> pricing.forHorizon(longer)).toList();
        return IntStream.range(0, Pricing.Growth.ALL.size())
                .boxed()
                .flatMap(place -> guesses.stream().map(each -> each.get(place)))
                .distinct()
                .toList();
    }

    /** Returns the revenue in micros a period if every type gets its own best pricing. */
    double revenue() {
        return IntStream.range(0, game.market().size())
                .mapToDouble(rank ->
                        game.market().probability(rank) * nearest(rank).get(0).revenue())
                .sum();
    }

    /** Returns the pricings of the tuned type that is nearest to this rank. */
    List<Scored> nearest(int rank) {
        List<Integer> ranks = game.tunedRanks();
        return tuned.get(ranks.indexOf(Collections.min(ranks, Comparator.comparingInt(each -> Math.abs(each - rank)))));
    }
}
