package dev.rentbench.audit;

import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reasons to read an audit with care. */
final class Cautions {
    /** A static price that earns this share of Rev* nearly ties with the best. */
    private static final double NEARLY = 0.97;

    /** In micros: the rounding of the prior. */
    private static final double TIE = 1e-6;

    /** Times the highest type. */
    private static final long FAR_ABOVE = 4;

    private Cautions() {}

    static List<String> ofGame(Population population, int actions) {
        List<String> cautions = new ArrayList<>();
        Market market = population.market();
        if (actions <= market.size()) {
            cautions.add("the paper's theorems assume at least " + (market.size() + 1) + " actions for " + market.size()
                    + " types; with " + actions + ", the principal has less room to screen");
        }
        long highest = market.type(market.size() - 1);
        if (highest > 0 && Money.MAX_PRICE >= FAR_ABOVE * highest) {
            cautions.add(
                    "max-price is " + Figures.significant((double) Money.MAX_PRICE / (double) highest, 3)
                            + " times the highest type, which costs protection, since a learner's margins grow with it; lower it to the most that you would bid");
        }
        StaticBenchmark benchmark = StaticBenchmark.of(market);
        IntToDoubleFunction revenue = rank -> (double) market.type(rank)
                * IntStream.range(rank, market.size())
                        .mapToDouble(market::probability)
                        .sum();
        IntStream.range(0, market.size())
                .filter(rank -> market.type(rank) != benchmark.price()
                        && benchmark.revenue() > 0
                        && revenue.applyAsDouble(rank) >= NEARLY * benchmark.revenue())
                .boxed()
                .max(Comparator.comparingDouble(revenue::applyAsDouble))
                .ifPresent(
                        rank -> cautions.add(
                                "the static prices " + population.byRank().get(market.rankOf(benchmark.price()))
                                        + " and "
                                        + population.byRank().get(rank)
                                        + (benchmark.revenue() - revenue.applyAsDouble(rank) < TIE
                                                ? " tie"
                                                : " nearly tie")
                                        + ", so u* and the rent kept jump with a small change in the prior; read the utilities and the surplus taken instead"));
        return cautions;
    }

    static String ofCutShort(long horizon) {
        return "the budget cut the search short at T = " + Numbers.brief(horizon)
                + ", so the rent kept may be overstated, and may differ on another machine";
    }

    static String ofBrokenRules(long horizon) {
        return "at T = " + Numbers.brief(horizon)
                + " the learner does not play by the rules that it declares, so nothing is proved; test it with LearnerContract";
    }

    static String ofAbandoned(long horizon, long attacks) {
        return "at T = " + Numbers.brief(horizon) + " the search left out "
                + Figures.count(attacks, "attack", "attacks")
                + " under which the learner could not leap; a higher --effort waits longer for each";
    }

    static Optional<String> ofLowRevenue(Finding finding, Population population) {
        double optimum = StaticBenchmark.of(population.market()).revenue();
        return finding.best().revenue() >= optimum
                ? Optional.empty()
                : Optional.of("at T = " + Numbers.brief(finding.horizon()) + " the best attack found earns "
                        + Figures.money(population.money(), finding.best().revenue())
                        + ", less than Rev* = " + Figures.money(population.money(), optimum)
                        + (finding.ceiling() < optimum
                                ? ", which no principal can reach in so short a match"
                                : "; the search may be weak here, so do not take it for safety"));
    }

    static String ofProcess(double effort) {
        return "a process is slow, so the search did " + Figures.significant(100 * effort, 2)
                + "% of its usual work and may miss attacks; --effort multiplies it";
    }
}
