package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Market;
import dev.rentbench.core.engine.MatchResult;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Measures the revenue of pricings after one opening, against one type or against all of them. Every measurement uses
 * fresh seeds. An instance is used by one thread.
 */
final class PricingMatches {
    /** A pricing, and the revenue that it earned in micros a period. */
    record Scored(Pricing pricing, double revenue) {
        static final Comparator<Scored> BEST_FIRST = Comparator.comparingDouble(scored -> -scored.revenue());
    }

    private final FittingGame game;
    private final Opening opening;
    private final List<Integer> ranks;
    private final LongAdder tried;
    private int measured;
    private double meanWork = Double.POSITIVE_INFINITY;

    /**
     * Prepares to play the types of these ranks.
     *
     * @param tried counts the pricings that are played
     */
    PricingMatches(FittingGame game, Opening opening, List<Integer> ranks, LongAdder tried) {
        this.game = game;
        this.opening = opening;
        this.ranks = ranks;
        this.tried = tried;
    }

    static List<Integer> everyRank(Market market) {
        return IntStream.range(0, market.size()).boxed().toList();
    }

    FittingGame game() {
        return game;
    }

    boolean areRandom() {
        return game.random() || opening.hasLottery();
    }

    /** Returns how many more measurements of one match the allowance pays for, or 0 before the first. */
    double affordable(Allowance allowance) {
        return allowance.left() / meanWork;
    }

    /** Plays the pricing once, and returns the work that this took. */
    double workOf(Pricing pricing, Allowance allowance) {
        return (double) play(pricing, 1, allowance).stream()
                .mapToLong(AuditedGame.Played::work)
                .sum();
    }

    /** Returns the pricing's mean revenue. With several types, it is weighted by their probabilities. */
    Scored score(Pricing pricing, int replications, Allowance allowance) {
        List<AuditedGame.Played> played = play(pricing, replications, allowance);
        double revenue = 0;
        for (int i = 0; i < ranks.size(); i++) {
            double weight = ranks.size() == 1 ? 1 : game.market().probability(ranks.get(i));
            revenue += weight * played.get(i).mean(MatchResult::revenue);
        }
        return new Scored(pricing, revenue);
    }

    private List<AuditedGame.Played> play(Pricing pricing, int replications, Allowance allowance) {
        Map<String, Object> attack = opening.attack(game, rank -> pricing);
        long seed = AuditedGame.SEARCH_SEED - measured++;
        Function<Integer, AuditedGame.Played> match =
                rank -> game.audited().played(attack, game.market().type(rank), replications, seed);
        List<AuditedGame.Played> played = ranks.parallelStream().map(match).toList();
        double work =
                (double) played.stream().mapToLong(AuditedGame.Played::work).sum();
        allowance.spend(work);
        meanWork = measured == 1 ? work / replications : meanWork + (work / replications - meanWork) / measured;
        tried.increment();
        return played;
    }
}
