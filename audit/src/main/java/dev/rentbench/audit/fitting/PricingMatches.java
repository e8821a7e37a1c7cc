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

    /** The work charged for writing and reading an attack's entry, which outweighs a match that leaps well. */
    private static final double ENTRY_WORK = 6000;

    /** A pricing keeps up if it earns this share of the best revenue so far. */
    private static final double KEEPS_UP = 0.99;

    /** Such a pricing is repeated until the standard error of its revenue is this share of that revenue. */
    private static final double PRECISION = 0.005;

    // It plays at most MOST_REPEATS matches, and at most one for every MATCHES_PER_REPEAT that the work would pay for.
    private static final int MOST_REPEATS = 12;
    private static final int MATCHES_PER_REPEAT = 25;

    /** Even if matches seem to have little noise, one in this many such pricings is repeated to check that. */
    private static final int NOISE_CHECKS = 5;

    private final FittingGame game;
    private final Opening opening;
    private final List<Integer> ranks;
    private final LongAdder tried;
    private int measured;
    private double meanWork = Double.POSITIVE_INFINITY;
    private double leader;
    private int contenders;

    // The variance of a match's revenue is estimated as squares / repeats, pooled over all the repeated pricings.
    private double squares;
    private int repeats;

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
        return game.isRandom(opening.isUncertain());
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

    /**
     * Returns the pricing's mean revenue over as many matches as it deserves. A search that took every match at face
     * value would chase luck, and one that repeated every match would waste its work on poor pricings. So a pricing is
     * repeated only while it keeps up with the best so far, and only as often as the noise requires.
     */
    Scored race(Pricing pricing, Allowance allowance) {
        double mean = score(pricing, 1, allowance).revenue();
        boolean checksNoise = areRandom() && mean >= KEEPS_UP * leader && contenders++ % NOISE_CHECKS == 0;
        double most = Math.min(MOST_REPEATS, affordable(allowance) / MATCHES_PER_REPEAT);
        for (int n = 1; n < most && mean >= KEEPS_UP * leader && (isNoisy(n, mean) || (checksNoise && n == 1)); n++) {
            double deviation = score(pricing, 1, allowance).revenue() - mean;
            squares += deviation * deviation * n / (n + 1);
            repeats++;
            mean += deviation / (n + 1);
        }
        leader = Math.max(leader, mean);
        return new Scored(pricing, mean);
    }

    private boolean isNoisy(int matches, double mean) {
        return repeats > 0 && Math.sqrt(squares / repeats / matches) > PRECISION * mean;
    }

    private List<AuditedGame.Played> play(Pricing pricing, int replications, Allowance allowance) {
        Map<String, Object> attack = opening.attack(game, rank -> pricing);
        long seed = AuditedGame.SEARCH_SEED - measured++;
        Function<Integer, AuditedGame.Played> match =
                rank -> game.audited().played(attack, game.market().type(rank), replications, seed);
        List<AuditedGame.Played> played = ranks.parallelStream().map(match).toList();
        double work = ENTRY_WORK * ranks.size()
                + (double) played.stream().mapToLong(AuditedGame.Played::work).sum();
        allowance.spend(work);
        meanWork = measured == 1 ? work / replications : meanWork + (work / replications - meanWork) / measured;
        tried.increment();
        return played;
    }
}
