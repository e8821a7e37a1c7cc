package dev.rentbench.audit.choice;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.Market;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.TypeSummary;
import java.util.Comparator;
import java.util.List;

/**
 * One learner's results at one horizon, both under attack and in the user's own market. Utilities are averaged over the
 * prior, in micros a period.
 *
 * @param finding the audit's finding at this horizon
 * @param markets the learner's results against each of the principals that make up the user's market
 */
public record Candidate(AuditResult audit, Finding finding, List<PairingSummary> markets) {
    /** Regret is called near-linear if, in the average period, it is at least this share of the highest type. */
    private static final double LINEAR_SHARE = 0.05;

    /** Regret is also called near-linear if it has grown at least as fast as this power of T. */
    private static final double LINEAR_EXPONENT = 0.9;

    /** Growth is measured only from a horizon at least this many times shorter, since noise hides it otherwise. */
    private static final long LEAST_GROWTH_SPAN = 10;

    public String learner() {
        return audit.learner();
    }

    public long horizon() {
        return finding.horizon();
    }

    /**
     * Returns the learner's utility when it is not attacked: the average, with equal weights, over the sellers that the
     * user gave as their own market. It has no margin if each match was played once.
     */
    public Estimate honest() {
        Estimate mean = new Estimate(0, 0);
        for (PairingSummary pairing : markets) {
            mean = mean.plus(1.0 / markets.size(), pairing.market().weighted(Measure.UTILITY));
        }
        return mean;
    }

    /**
     * Returns the learner's utility under the best attack found, or under the harshest attack that earns nearly as
     * much, whichever is lower.
     */
    public Estimate attacked() {
        return lower(keptIn(finding.best().market()), keptIn(finding.nearBest().market()));
    }

    /** Returns the learner's utility against a seller that is told its type. */
    public Estimate told() {
        return keptIn(finding.told().market());
    }

    /** Returns the rent that the best static menu leaves, averaged over the types. */
    public double meanRent() {
        return audit.population().types().stream()
                .mapToDouble(type -> type.probability() * audit.rent(type))
                .sum();
    }

    /**
     * Returns the figures that a recommendation compares. Without a proof, a seller may read the type in a way that the
     * search missed, so the utility against a told seller counts as one under attack. With a proof, it counts only down
     * to the floor.
     */
    public Merits merits() {
        double proved = finding.rentFloor() > 0 ? Math.min(1, finding.rentFloor()) * meanRent() : 0;
        Estimate told = proved > 0 && told().mean() < proved ? new Estimate(proved, 0) : told();
        // One match has no interval. It is given two standard errors of a mean of T independent payoffs, each of which
        // has a standard deviation of the highest type.
        double assumedMargin = 2 * highestType() / Math.sqrt((double) horizon());
        Estimate honest = Double.isNaN(honest().margin()) ? new Estimate(honest().mean(), assumedMargin) : honest();
        // A regret that could not be measured must not count in the learner's favour.
        Estimate regret = isRegretKnown()
                ? new Estimate(0, 0).plus(1.0 / (double) horizon(), regret(finding))
                : new Estimate(highestType(), 0);
        return new Merits(
                learner(), honest, lower(attacked(), told), proved, regret, isRegretKnown() && !hasNearLinearRegret());
    }

    public boolean isRegretKnown() {
        return !Double.isNaN(regret(finding).mean());
    }

    /** Returns whether the learner's worst regret is so high, or grows so fast with T, that it hardly learns. */
    public boolean hasNearLinearRegret() {
        double regret = regret(finding).mean();
        boolean growsLinearly = audit.all().stream()
                .filter(shorter -> shorter.horizon() * LEAST_GROWTH_SPAN <= horizon())
                .max(Comparator.comparingLong(Finding::horizon))
                .filter(shorter -> regret(shorter).mean() > 0)
                .filter(shorter -> regret / regret(shorter).mean()
                        >= StrictMath.pow((double) horizon() / (double) shorter.horizon(), LINEAR_EXPONENT))
                .isPresent();
        return growsLinearly || regret > LINEAR_SHARE * highestType() * (double) horizon();
    }

    public boolean isApproximate() {
        return finding.best().approximate()
                || finding.told().approximate()
                || markets.stream().anyMatch(PairingSummary::isApproximate);
    }

    double highestType() {
        Market market = audit.population().market();
        return (double) market.type(market.size() - 1);
    }

    /**
     * Returns the utility under an attack. Each type's utility is capped at its rent, because any more shows only that
     * the search was weak.
     */
    private static Estimate keptIn(MarketSummary market) {
        Estimate total = new Estimate(0, 0);
        for (TypeSummary summary : market.byType()) {
            Estimate utility = summary.get(Measure.UTILITY);
            double rent = (double) market.benchmark().utility(summary.type().micros());
            total = total.plus(
                    summary.type().probability(), new Estimate(Math.min(utility.mean(), rent), utility.margin()));
        }
        return total;
    }

    private static Estimate regret(Finding finding) {
        return AuditMeasure.WORST_REGRET.of(finding);
    }

    private static Estimate lower(Estimate one, Estimate other) {
        return other.mean() < one.mean() ? other : one;
    }
}
