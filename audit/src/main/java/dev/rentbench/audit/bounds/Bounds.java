package dev.rentbench.audit.bounds;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.menu.StaticProblem;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is proved of every principal, randomised ones included, against a learner that declares a trigger or is a {@link Guard}.
 * {@code docs/how-it-works/proofs.md} derives it. Each bound is the best of the proofs that apply.
 */
public final class Bounds {
    /** On the paper's scale: given away to the solver's tolerance and to rounding. */
    private static final double ROUNDING = 1e-7;

    private final Market market;

    /** The first is the quickest. */
    private final List<Proof> proofs;

    /** On the paper's scale. */
    private final double ceiling;

    private Bounds(Market market, List<Proof> proofs) {
        this.market = market;
        this.proofs = proofs;
        ceiling = proofs.stream().mapToDouble(Proof::ceiling).min().orElseThrow();
    }

    /** Empty for a market that the proof does not cover. */
    public static Optional<Bounds> of(GuardRule rule, Market market) {
        return market.size() <= StaticProblem.MOST_TYPES
                ? Optional.of(new Bounds(market, List.of(new CappedSpend(rule, market))))
                : Optional.empty();
    }

    /** Empty for rules or a market that the proofs do not cover. A deadline only loosens the bounds. */
    public static Optional<Bounds> of(RuledGame ruled, Deadline deadline) {
        return ruled.common().trigger().isPresent() && ruled.market().size() <= StaticProblem.MOST_TYPES
                ? Optional.of(new Bounds(
                        ruled.market(),
                        Stream.<Proof>concat(Stream.of(new AveragedMenu(ruled)), MenuBoxes.of(ruled, deadline).stream())
                                .toList()))
                : Optional.empty();
    }

    /** The most that a principal can earn, in micros a period. */
    public double ceiling() {
        return Math.min(Money.MAX_PRICE, (ceiling + ROUNDING) * Money.UNIT);
    }

    /** The least share of its rent that any type keeps if the principal earns so many micros or more; NaN if no type has rent. */
    public double rentFloor(double revenue) {
        StaticBenchmark benchmark = StaticBenchmark.of(market);
        int[] withRent = IntStream.range(0, market.size())
                .filter(rank -> benchmark.utility(market.type(rank)) > 0)
                .toArray();
        return Arrays.stream(withRent)
                .parallel()
                .mapToDouble(rank ->
                        utilityFloor(rank, revenue, withRent.length) / (double) benchmark.utility(market.type(rank)))
                .min()
                .orElse(Double.NaN);
    }

    /** The least that any type can get a period under any principal at all, in micros. */
    public double leastUtility() {
        return IntStream.range(0, market.size())
                        .mapToDouble(rank -> proofs.get(0).utilityFloor(rank, 0, market.size()) - ROUNDING)
                        .min()
                        .orElseThrow()
                * Money.UNIT;
    }

    /** In micros. The effort is shared among so many types. */
    private double utilityFloor(int rank, double revenue, int sharedAmong) {
        // A sample of matches may earn more than any principal can expect to.
        double earned = Math.min(revenue / Money.UNIT, ceiling - ROUNDING) - ROUNDING;
        double floor = proofs.stream()
                .mapToDouble(proof -> proof.utilityFloor(rank, earned, sharedAmong))
                .max()
                .orElseThrow();
        return Math.max(-Money.MAX_PRICE, (floor - ROUNDING) * Money.UNIT);
    }
}
