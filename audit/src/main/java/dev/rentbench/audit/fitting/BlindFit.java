package dev.rentbench.audit.fitting;

import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.fitting.PricingMatches.Scored;
import dev.rentbench.audit.search.Allowance;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * A real attack that gives every type the same pricing. A price that backs off finds each type's value without a probe,
 * and some learners can be overcharged whatever their type.
 *
 * @param tuned a few pricings, the best first, with their revenues over all the types
 */
record BlindFit(FittingGame game, Opening opening, List<Scored> tuned) {
    /** Searches all pricings, starting from those that the told seller gives to single types. */
    static BlindFit explore(ToldFit told, LongAdder tried, Allowance allowance) {
        FittingGame game = told.pricings().game();
        List<Pricing> seeds = Stream.concat(
                        Families.lowestBuyers(game.market(), 0).stream()
                                .map(value -> told.pricings().best(game.market().rankOf(value.longValue()))),
                        game.tunedRanks().stream().flatMap(rank -> told.pricings().of(rank).stream()))
                .toList();
        return new BlindFit(
                game, told.opening(), fit(game, told.opening(), tried).explore(seeds, allowance));
    }

    /** Fits this attack again in a longer game, from rescaled pricings. */
    BlindFit carriedTo(FittingGame longer, LongAdder tried, Allowance allowance) {
        List<Pricing> scaled =
                TypePricings.scaled(tuned.stream().map(Scored::pricing).toList(), longer);
        return new BlindFit(longer, opening, fit(longer, opening, tried).polish(scaled, allowance));
    }

    double revenue() {
        return tuned.get(0).revenue();
    }

    Pricing best() {
        return tuned.get(0).pricing();
    }

    Map<String, Object> attack(Pricing pricing) {
        return opening.attack(game, any -> pricing);
    }

    private static PricingFit fit(FittingGame game, Opening opening, LongAdder tried) {
        PricingMatches matches = new PricingMatches(game, opening, PricingMatches.everyRank(game.market()), tried);
        return new PricingFit(matches, Families.lowestBuyers(game.market(), 0).get(0));
    }
}
