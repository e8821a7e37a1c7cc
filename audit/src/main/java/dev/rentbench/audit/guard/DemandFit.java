package dev.rentbench.audit.guard;

import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Measures a learner's {@link Demand} in matches of one type, after a baseline that caps it at its whole value. */
final class DemandFit {
    /**
     * A learner that goes by its mean payoffs pays most after a gift that leaves just enough time to take it back.
     * These are the shares of the longest useful gift to hold back for its opt-outs, in multiples of T^(−1/3).
     */
    private static final List<Double> GIFT_HELD_BACK = List.of(2.0, 0.8, 5.0);

    // A learner that forgets reacts within a multiple of √T periods. Its gifts are therefore these multiples of
    // T^(−1/2) of the longest one, and at most this share of it. The small gift also starts off a type with ample
    // surplus.
    private static final double SMALL_GIFT = 10;
    private static final double LARGER_GIFT = 30;
    private static final double MOST_STEADY_GIFT = 0.15;

    /** The surplus is halved at most this many times in search of the one that collects most. */
    private static final int MOST_HALVINGS = 6;

    /** The larger surpluses to measure at, as multiples of the least that was left uncollected. */
    private static final List<Double> SURPLUSES = List.of(0.8, 1.4, 2.5, 5.0);

    /** About this many measurements are made, and they share the work. */
    private static final int MEASUREMENTS = 14;

    /** A learner that cannot leap is measured at a horizon short enough for this many matches in each measurement. */
    private static final int LEAST_MATCHES = 8;

    private static final long SHORTEST_HORIZON = 10_000;

    private final Sampler sampler;
    private final GuardedGame game;
    private final AttackEntries entries;
    private final List<BaselineOffer> baseline;
    private final TypeLimits limits;
    private final Allowance allowance;
    private int measurementsLeft = MEASUREMENTS;

    private DemandFit(Sampler sampler, GuardedGame game, int rank, Allowance allowance) {
        this.sampler = sampler;
        this.game = game;
        this.allowance = allowance;
        entries = new AttackEntries(game, sampler.audited().target());
        baseline = game.postedPrice(rank, 1);
        limits = game.limits(baseline, rank);
    }

    /** Measures the demand of the type with this rank. */
    static Demand of(Sampler sampler, GuardedGame game, int rank, Allowance allowance) {
        AuditedGame audited = sampler.audited();
        long horizon = audited.game().horizon();
        long affordable = Math.max(SHORTEST_HORIZON, (long) (allowance.left() / MEASUREMENTS / LEAST_MATCHES));
        if (affordable >= horizon || audited.fastestEngine() != Engine.STEP) {
            return new DemandFit(sampler, game, rank, allowance).measure(1);
        }
        AuditedGame shorter = audited.withHorizon(affordable);
        GuardRule rule = new GuardRule(shorter.game(), game.rule().headroom());
        // A learner needs about 1/δ² opt-outs to notice a surplus of δ. The seller loses least when those opt-outs cost
        // as much as the surplus, which makes δ fall with the cube root of the horizon.
        return new DemandFit(sampler.in(shorter), new GuardedGame(rule, game.market()), rank, allowance)
                .measure(StrictMath.cbrt((double) affordable / (double) horizon));
    }

    private Demand measure(double scale) {
        double unit = 1 / StrictMath.cbrt(game.length());
        List<Pacing> pacings = Stream.concat(
                        GIFT_HELD_BACK.stream().map(multiple -> Pacing.late(Math.max(0, 1 - multiple * unit))),
                        Stream.of(Pacing.steady(shortGift(LARGER_GIFT)), Pacing.steady(shortGift(SMALL_GIFT))))
                .toList();
        Pacing pacing = pacings.get(0);
        // The pacings are compared at a small surplus, because plans usually leave one.
        double surplus = Math.min(point(0, pacing).unpaid() / 2, limits.value() / 8);
        Demand.Point best = point(surplus, pacing);
        for (Pacing other : pacings.subList(1, pacings.size())) {
            Demand.Point point = allowance.remains() ? point(surplus, other) : best;
            if (loss(point) < loss(best)) {
                pacing = other;
                best = point;
            }
        }
        List<Demand.Point> curve = curve(best, pacing).stream()
                .map(point -> new Demand.Point(scale * point.surplus(), scale * point.unpaid()))
                .toList();
        return new Demand(pacing, Pacing.even(shortGift(SMALL_GIFT)), curve);
    }

    private double shortGift(double multiple) {
        return Math.min(MOST_STEADY_GIFT, multiple / Math.sqrt(game.length()));
    }

    /** Measures at smaller and at larger surpluses, and returns the points from the one that collected most. */
    private List<Demand.Point> curve(Demand.Point start, Pacing pacing) {
        List<Demand.Point> points = new ArrayList<>(List.of(start));
        Demand.Point best = start;
        for (int i = 0; i < MOST_HALVINGS && best.surplus() > 0 && allowance.remains(); i++) {
            // A surplus that is small beside what goes unpaid anyway is as good as none.
            Demand.Point next = point(best.surplus() < best.unpaid() ? 0 : best.surplus() / 2, pacing);
            points.add(next);
            if (loss(next) >= loss(best)) {
                break;
            }
            best = next;
        }
        for (double multiple : SURPLUSES) {
            double surplus = multiple * loss(best);
            if (surplus > 0 && surplus < limits.value() && allowance.remains()) {
                points.add(point(surplus, pacing));
            }
        }
        points.sort(Comparator.comparingDouble(Demand.Point::surplus));
        Demand.Point most = Collections.min(points, Comparator.comparingDouble(DemandFit::loss));
        return points.subList(points.indexOf(most), points.size());
    }

    /** Returns how far the payment that a measurement collected falls short of the type's value. */
    private static double loss(Demand.Point point) {
        return point.surplus() + point.unpaid();
    }

    private Demand.Point point(double surplus, Pacing pacing) {
        double aim = limits.value() - surplus;
        Map<String, Object> attack = entries.of(baseline, List.of(Plan.Sale.of(limits, aim, 1, pacing)));
        double paid = sampler.played(
                        attack, limits.rank(), Sampler.MOST_MATCHES, allowance, 1.0 / Math.max(2, measurementsLeft--))
                .mean(MatchResult::paid);
        double collected = (paid / Money.UNIT - game.baselineRevenue(baseline)) / game.length();
        return new Demand.Point(surplus, Math.max(0, aim - Math.max(0, collected)));
    }
}
