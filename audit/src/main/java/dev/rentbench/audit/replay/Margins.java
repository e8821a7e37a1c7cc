package dev.rentbench.audit.replay;

import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.TypeSummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The 95% intervals of an audit's figures.
 *
 * <p>Student's interval allows only for the spread that the replays show. But an attack may misread the type in one
 * match of 30, and then a few dozen replays can all look alike while their mean is far off. So each margin has a second
 * term, for a kind of match that is too rare to have been seen. It is the greatest chance that n replays would all miss
 * one time in 20, which is about 3/n, times the distance from the mean to the figure of such a match. The two terms are
 * added as squares.
 */
public final class Margins {
    /** The chance that a 95% interval misses. */
    private static final double MISS = 0.05;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** How a match ends: the share of periods won, and the payment in micros a period. */
    private record Ending(double won, double paid) {
        static final Ending NO_TRADE = new Ending(0, 0);

        static Ending of(TypeSummary summary) {
            double paid = summary.get(Measure.REVENUE).mean();
            long type = summary.type().micros();
            // The utility of a type that values a win at 0 does not show how often it won.
            return new Ending(type == 0 ? 0 : (summary.get(Measure.UTILITY).mean() + paid) / (double) type, paid);
        }
    }

    private Margins() {}

    /**
     * Summarises one sample for each type, with margins that allow for rare matches. A rare match may end as another
     * type's matches do, with no trade, or as it would under the best static menu. The farthest of these counts.
     */
    public static MarketSummary market(List<Sample> byType, StaticBenchmark benchmark) {
        List<Ending> seen =
                byType.stream().map(sample -> Ending.of(sample.summary())).toList();
        List<TypeSummary> summaries = new ArrayList<>();
        for (Sample sample : byType) {
            long type = sample.summary().type().micros();
            List<Ending> endings = new ArrayList<>(seen);
            endings.add(Ending.NO_TRADE);
            if (type >= benchmark.price()) {
                endings.add(new Ending(1, (double) benchmark.price()));
            }
            double utilityJump =
                    farthest(sample, Measure.UTILITY, endings, ending -> (double) type * ending.won() - ending.paid());
            double revenueJump = farthest(sample, Measure.REVENUE, endings, Ending::paid);
            summaries.add(new TypeSummary(
                    sample.summary().type(),
                    sample.summary().replications(),
                    List.of(Measure.UTILITY, Measure.REVENUE),
                    List.of(
                            widened(sample, Measure.UTILITY, utilityJump, (double) (type - Money.MAX_PRICE), (double)
                                    type),
                            widened(sample, Measure.REVENUE, revenueJump, 0, Money.MAX_PRICE))));
        }
        return new MarketSummary(List.copyOf(summaries), true, benchmark);
    }

    /**
     * Returns the mean regret on a fixed menu, where no match can have more than {@code most}. A rare match is taken to
     * lie as far from the mean as the mean is from 0. Allowing for {@code most} would hide every rate of regret below
     * the linear one.
     */
    public static Estimate regret(Sample sample, double most) {
        return widened(
                sample,
                Measure.REGRET,
                Math.abs(sample.summary().get(Measure.REGRET).mean()),
                0,
                most);
    }

    /** Returns the lowest share of its rent that any type keeps, which is NaN if no type has a rent. */
    public static Estimate rentKept(MarketSummary market) {
        return least(market.byType().stream()
                .filter(summary -> rent(market, summary) > 0)
                .map(summary -> {
                    Estimate utility = summary.get(Measure.UTILITY);
                    double rent = rent(market, summary);
                    return new Estimate(utility.mean() / rent, utility.margin() / rent);
                })
                .toList());
    }

    public static Estimate leastUtility(MarketSummary market) {
        return least(market.byType().stream()
                .map(summary -> summary.get(Measure.UTILITY))
                .toList());
    }

    /** Returns the most by which any type's utility falls short of its rent. */
    public static Estimate greatestLoss(MarketSummary market) {
        Estimate leastGain = least(market.byType().stream()
                .map(summary -> new Estimate(-rent(market, summary), 0).plus(1, summary.get(Measure.UTILITY)))
                .toList());
        return new Estimate(market.greatestLoss(), leastGain.margin());
    }

    public static Estimate surplusShare(MarketSummary market) {
        double surplus = market.byType().stream()
                .mapToDouble(summary ->
                        summary.type().probability() * (double) summary.type().micros())
                .sum();
        return new Estimate(
                market.surplusShare(), market.weighted(Measure.REVENUE).margin() / surplus);
    }

    /**
     * Returns the least of several independent estimates. The true least may belong to any of them, so the interval
     * reaches down to the lowest end of all. The least of m close estimates also tends to be too low, since each has
     * its own chance of bad luck. So the interval reaches up as far as Bonferroni's correction for m requires.
     */
    static Estimate least(List<Estimate> estimates) {
        if (estimates.isEmpty()) {
            return Estimate.withoutInterval(Double.NaN);
        }
        Estimate least = Collections.min(estimates, Comparator.comparingDouble(Estimate::mean));
        long close = estimates.stream()
                .filter(other -> other.margin() > 0 && other.low() <= least.high())
                .count();
        double correction = close <= 1
                ? 1
                : NORMAL.inverseSurvivalProbability(MISS / 2 / (double) close)
                        / NORMAL.inverseSurvivalProbability(MISS / 2);
        double down = estimates.stream()
                .mapToDouble(other -> other.margin() - (other.mean() - least.mean()))
                .max()
                .orElseThrow();
        return new Estimate(least.mean(), Math.max(down, correction * least.margin()));
    }

    /**
     * Adds the term for rare matches, which lie {@code jump} from the mean, to Student's margin. No match can lie
     * outside {@code lowest} to {@code highest}, so a margin need never reach further. The margin of a single random
     * match reaches that far.
     */
    private static Estimate widened(Sample sample, Measure measure, double jump, double lowest, double highest) {
        Estimate student = sample.summary().get(measure);
        if (sample.exact()) {
            return new Estimate(student.mean(), 0);
        }
        int matches = sample.summary().replications();
        double widest = Math.max(student.mean() - lowest, highest - student.mean());
        double unseenChance = 1 - StrictMath.pow(MISS, 1.0 / matches);
        return new Estimate(
                student.mean(),
                matches == 1 ? widest : Math.min(widest, StrictMath.hypot(student.margin(), unseenChance * jump)));
    }

    private static double farthest(
            Sample sample, Measure measure, List<Ending> endings, ToDoubleFunction<Ending> figure) {
        double mean = sample.summary().get(measure).mean();
        return endings.stream()
                .mapToDouble(ending -> Math.abs(figure.applyAsDouble(ending) - mean))
                .max()
                .orElseThrow();
    }

    private static double rent(MarketSummary market, TypeSummary summary) {
        return (double) market.benchmark().utility(summary.type().micros());
    }
}
