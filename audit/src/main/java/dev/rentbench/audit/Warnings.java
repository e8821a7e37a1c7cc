package dev.rentbench.audit;

import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Writes the warnings that tell a user when an audit's figures may mislead. */
final class Warnings {
    /**
     * A second fixed price that earns at least this share of the best static revenue, Rev*, is reported as a near tie.
     */
    private static final double NEAR_TIE_SHARE = 0.97;

    /**
     * Revenues closer than this many micros are reported as an exact tie, since rounding of the prior can separate
     * them.
     */
    private static final double TIE = 1e-6;

    /** The user is warned if the highest allowed price is at least this many times the highest type's value. */
    private static final long HIGH_PRICE_RATIO = 4;

    /** With fewer random matches than this, the margin of the rent kept is usually ten points or more. */
    private static final int ENOUGH_MATCHES = 30;

    private static final int MOST_HORIZONS_NAMED = 6;

    private Warnings() {}

    static List<String> ofGame(Population population, int actions) {
        List<String> warnings = new ArrayList<>();
        Market market = population.market();
        if (actions <= market.size()) {
            warnings.add("the paper's theorems assume at least " + (market.size() + 1) + " actions for " + market.size()
                    + " types; with " + actions + ", the principal has less room to tell the types apart");
        }
        long highest = market.type(market.size() - 1);
        if (highest > 0 && Money.MAX_PRICE >= HIGH_PRICE_RATIO * highest) {
            warnings.add("max-price is " + Figures.significant((double) Money.MAX_PRICE / (double) highest, 3)
                    + " times the highest type. A learner's safety margins grow with max-price, so this weakens its"
                    + " protection; lower it to the most that you would bid");
        }
        StaticBenchmark benchmark = StaticBenchmark.of(market);
        IntToDoubleFunction revenue = rank -> Families.postedRevenue(market, rank, 0);
        IntStream.range(0, market.size())
                .filter(rank -> market.type(rank) != benchmark.price()
                        && benchmark.revenue() > 0
                        && revenue.applyAsDouble(rank) >= NEAR_TIE_SHARE * benchmark.revenue())
                .boxed()
                .max(Comparator.comparingDouble(revenue::applyAsDouble))
                .ifPresent(rank -> warnings.add(ofTiedPrices(population, benchmark, rank)));
        return warnings;
    }

    private static String ofTiedPrices(Population population, StaticBenchmark best, int otherRank) {
        List<AgentType> types = population.byRank();
        boolean exact = best.revenue() - Families.postedRevenue(population.market(), otherRank, 0) < TIE;
        return "the static prices " + types.get(population.market().rankOf(best.price())) + " and "
                + types.get(otherRank) + (exact ? " tie" : " nearly tie") + ", so u* and the rent kept jump with a"
                + " small change in the prior; read the utilities and the surplus taken instead";
    }

    static String ofCutShort(long horizon) {
        return "the budget cut the search short at T = " + Numbers.brief(horizon)
                + ", so the rent kept may be overstated, and may differ on another machine";
    }

    static String ofBrokenRules(long horizon) {
        return "at T = " + Numbers.brief(horizon) + " the learner does not play by the rules that it declares,"
                + " so nothing is proved; test it with LearnerContract";
    }

    static String ofAbandoned(long horizon, long attacks) {
        return "at T = " + Numbers.brief(horizon) + " the search left out "
                + Figures.count(attacks, "attack", "attacks")
                + " under which the learner could not leap; a higher --effort waits longer for each";
    }

    static Optional<String> ofFewMatches(long horizon, Trial best) {
        return best.isExact() || best.replications() >= ENOUGH_MATCHES
                ? Optional.empty()
                : Optional.of("at T = " + Numbers.brief(horizon) + " the figures rest on only "
                        + Figures.count(best.replications(), "random match", "random matches")
                        + " for each type, so they are rough; a higher --replications narrows their intervals");
    }

    static String ofUnfinished(List<Long> horizons) {
        return "this audit is unfinished: it lacks "
                + (horizons.isEmpty()
                        ? "the answer to --keep"
                        : "T = "
                                + Figures.list(
                                        horizons.stream().map(Numbers::brief).toList(), MOST_HORIZONS_NAMED))
                + ". If it has stopped, run the same command again to resume it";
    }

    static Optional<String> ofLowRevenue(Finding finding, Population population) {
        double optimum = StaticBenchmark.of(population.market()).revenue();
        // A shortfall that rounding hides would read as "earns 0.2000, less than 0.2000".
        boolean printsAlike = Figures.money(population.money(), finding.best().revenue())
                .equals(Figures.money(population.money(), optimum));
        return finding.best().revenue() >= optimum || printsAlike
                ? Optional.empty()
                : Optional.of("at T = " + Numbers.brief(finding.horizon()) + " the best attack found earns "
                        + Figures.money(population.money(), finding.best().revenue())
                        + ", less than Rev* = " + Figures.money(population.money(), optimum)
                        + (finding.ceiling() < optimum
                                ? ", which no principal can reach in so short a match"
                                : "; the search may be weak here, so this does not show that the learner is safe"));
    }

    static String ofProcess(double effort) {
        return "a process is slow, so the search did " + Figures.significant(100 * effort, 2)
                + "% of its usual work and may miss attacks; --effort multiplies it";
    }
}
