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
 * Proved limits on what any principal, even a randomised one, can take from a learner that declares a trigger or is a
 * {@link Guard}. Each limit is the tightest that the applicable proofs give. {@code docs/how-it-works/proofs.md} has
 * the derivations.
 */
public final class Bounds {
    /**
     * Every bound is loosened by this much, on the paper's scale, to cover the solver's tolerance and rounding errors.
     */
    private static final double ROUNDING = 1e-7;

    private final Market market;

    /** The proofs that apply to the learner, with the fastest to compute first. */
    private final List<Proof> proofs;

    /** The lowest of the proofs' limits on revenue a period, on the paper's scale. */
    private final double ceiling;

    private Bounds(Market market, List<Proof> proofs) {
        this.market = market;
        this.proofs = proofs;
        ceiling = proofs.stream().mapToDouble(Proof::ceiling).min().orElseThrow();
    }

    /**
     * Returns the bounds for a learner inside a {@link Guard} with this rule, or nothing if the market has too many
     * buyer types for the proof.
     */
    public static Optional<Bounds> of(GuardRule rule, Market market) {
        return market.size() <= StaticProblem.MOST_TYPES
                ? Optional.of(new Bounds(market, List.of(new GuardProof(rule, market))))
                : Optional.empty();
    }

    /**
     * Returns the bounds for a learner with these rules. The result is empty if the market has too many buyer types, or
     * if the learner has no trigger (a rule to opt out for good once outcomes drift). If the deadline passes, the
     * bounds are looser but still valid.
     */
    public static Optional<Bounds> of(RuledGame ruled, Deadline deadline) {
        return ruled.common().trigger().isPresent() && ruled.market().size() <= StaticProblem.MOST_TYPES
                ? Optional.of(new Bounds(
                        ruled.market(),
                        Stream.<Proof>concat(
                                        Stream.of(new AveragedMenuProof(ruled)),
                                        BranchAndBoundProof.of(ruled, deadline).stream())
                                .toList()))
                : Optional.empty();
    }

    /** Returns the most that any principal can expect to earn, in micros a period. */
    public double ceiling() {
        return Math.min(Money.MAX_PRICE, (ceiling + ROUNDING) * Money.UNIT);
    }

    /**
     * Returns the share of its rent that every buyer type is proved to keep, against a seller that earns at least
     * {@code revenue} micros a period. A type's rent is its utility under the seller's best fixed menu. The result is
     * NaN if every rent is 0.
     */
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

    /** Returns the utility that every type is proved to get against any principal at all, in micros a period. */
    public double leastUtility() {
        return IntStream.range(0, market.size())
                        .mapToDouble(rank -> proofs.get(0).utilityFloor(rank, 0, market.size()) - ROUNDING)
                        .min()
                        .orElseThrow()
                * Money.UNIT;
    }

    /**
     * Returns the highest lower bound that any proof gives for one buyer type's utility, in micros a period, against a
     * seller that earns {@code revenue}. The caller needs this bound for {@code sharedAmong} types, and a slow proof
     * divides its work among them.
     */
    private double utilityFloor(int rank, double revenue, int sharedAmong) {
        // The revenue is a sample mean, so by chance it may exceed the ceiling on expected revenue. Cap it there.
        double earned = Math.min(revenue / Money.UNIT, ceiling - ROUNDING) - ROUNDING;
        double floor = proofs.stream()
                .mapToDouble(proof -> proof.utilityFloor(rank, earned, sharedAmong))
                .max()
                .orElseThrow();
        return Math.max(-Money.MAX_PRICE, (floor - ROUNDING) * Money.UNIT);
    }
}
