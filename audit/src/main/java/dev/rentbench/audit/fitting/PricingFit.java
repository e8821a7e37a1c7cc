package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.Pricing.Control;
import dev.rentbench.audit.fitting.PricingMatches.Scored;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.DifferentialEvolution;
import dev.rentbench.audit.search.Optimiser;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tunes the price controller for the highest revenue in given matches. Every method returns at least one pricing, with
 * the best first, and plays at least one match however small its allowance.
 */
final class PricingFit {
    /** The global search tries at most this many pricings, and each local search at most that many. */
    private static final int MOST_GLOBAL_TRIES = 1100;

    private static final int MOST_LOCAL_TRIES = 250;

    private static final int TRIES_PER_DIMENSION = 60;

    /**
     * The global search's population is the square root of its tries times this, which gives it as many generations.
     */
    private static final double POPULATION_FACTOR = 0.85;

    /** The global search gets this share of the work that the starting points have left. */
    private static final double GLOBAL_SHARE = 0.72;

    /** Playing the seeds, the single features or the leaders again may each take this share of the remaining work. */
    private static final double SIDE_SHARE = 0.25;

    /** The share of the work after the global search that may go to switching off needless features. */
    private static final double SIMPLIFYING_SHARE = 0.2;

    private static final List<Control> OPTIONAL = List.of(
            Control.SPIKES,
            Control.STREAK,
            Control.GIFT_LOSSES,
            Control.CLIMB,
            Control.BACK_OFF,
            Control.GIFT,
            Control.MARKUP);

    // A feature is switched off if that loses no more than this share of the revenue, in exact and in noisy matches.
    private static final double EXACT_TOLERANCE = 1e-4;
    private static final double NOISY_TOLERANCE = 2e-3;

    /** A local search from a result of the global search takes steps that are smaller by this factor. */
    private static final double FINE_REACH = 0.4;

    /** A second kind of pricing is tuned too, if it starts with at least this share of the first kind's revenue. */
    private static final double CONTENDER = 0.8;

    /** The number of pricings, each of a different kind, that a search hands on. */
    private static final int KEPT = 3;

    // Random matches are repeated at most this often for each point of a local search, and for each finalist.
    private static final int LOCAL_REPLICATIONS = 3;
    private static final int FINALIST_REPLICATIONS = 32;

    /** If matches are random, this share of the work is reserved for choosing among the finalists. */
    private static final double CHOICE_SHARE = 0.18;

    /** Scales are tried from the largest down, until this many in a row earn no more than the best so far. */
    private static final int PATIENCE = 2;

    /** Equal prices for all actions count as slow if they make a match take more than this many times as much work. */
    private static final int SLOWDOWN = 10;

    private final PricingMatches matches;
    private final double value;
    private final double horizon;
    private final UsualPricings usual;

    /** Prepares to tune prices around this value of a win, in micros. */
    PricingFit(PricingMatches matches, double value) {
        this.matches = matches;
        this.value = value;
        horizon = matches.game().horizon();
        usual = new UsualPricings(value, horizon);
    }

    /** Plays as many of these pricings as the allowance pays for, in the given order. */
    List<Scored> compare(List<Pricing> pricings, Allowance allowance) {
        List<Scored> scored = new ArrayList<>();
        for (Pricing pricing : pricings.stream().distinct().toList()) {
            if (scored.isEmpty() || allowance.remains()) {
                scored.add(matches.race(pricing, allowance));
            }
        }
        return bestFirst(scored.stream());
    }

    /** Plays one match of each of these pricings, whatever is left of the allowance. */
    List<Scored> compareOnce(List<Pricing> pricings, Allowance allowance) {
        return bestFirst(pricings.stream().distinct().map(pricing -> matches.score(pricing, 1, allowance)));
    }

    /**
     * Returns the pricing with wins withheld at its highest prices if that earns as much, since ties go against the
     * buyer.
     */
    List<Scored> harshest(Scored scored, Allowance allowance) {
        if (matches.areRandom()) {
            return List.of(scored);
        }
        Scored withheld = matches.score(scored.pricing().with(Control.WITHHOLD, 1), 1, allowance);
        return List.of(withheld.revenue() >= scored.revenue() ? withheld : scored);
    }

    /** Searches the whole range of every setting, and then tunes the best results. The seeds are played first. */
    List<Scored> explore(List<Pricing> seeds, Allowance allowance) {
        Allowance choosing = allowance.split(matches.areRandom() ? CHOICE_SHARE / 2 : 0);
        boolean markedUp = tiesSlowTheMatch(allowance);
        List<Scored> starts = new ArrayList<>(starts(seeds, markedUp, allowance));
        Allowance singly = allowance.split(SIDE_SHARE);
        starts.addAll(compare(
                usual.singleFeatures(matches.game().value(0)).stream()
                        .map(each -> each.with(Control.MARKUP, markedUp ? Money.MAX_PRICE : 0))
                        .toList(),
                singly));
        allowance.spend(-singly.left());
        starts.sort(Scored.BEST_FIRST);
        Allowance global = allowance.split(GLOBAL_SHARE);
        int tries = (int) Math.min(MOST_GLOBAL_TRIES, matches.affordable(global));
        PricingCube cube = new PricingCube(value, horizon, markedUp);
        List<DifferentialEvolution.Member> given = oneOfEachKind(starts).stream()
                .map(start -> new DifferentialEvolution.Member(start.revenue(), cube.pointOf(start.pricing())))
                .toList();
        List<Scored> evolved = new DifferentialEvolution(
                        cube.dimensions(),
                        point -> matches.race(cube.at(point), global).revenue(),
                        Math.round(value) + seeds.size())
                .maximise(given, (int) (POPULATION_FACTOR * Math.sqrt(tries)), tries, global::remains).stream()
                        .filter(member -> !given.contains(member))
                        .map(member -> new Scored(cube.at(member.point()), member.value()))
                        .toList();
        allowance.spend(-global.left());
        List<Scored> found = bestFirst(Stream.concat(starts.stream(), evolved.stream()));
        if (matches.areRandom()) {
            // The best of many noisy matches were lucky, so the leaders are measured again before one is tuned.
            List<Scored> leaders = Stream.concat(found.stream().limit(KEPT), oneOfEachKind(found).stream())
                    .distinct()
                    .toList();
            found = choose(leaders, allowance.split(SIDE_SHARE));
        }
        Allowance simplifying = allowance.split(SIMPLIFYING_SHARE);
        List<Scored> simplified = new ArrayList<>(found);
        simplified.set(0, simplify(found.get(0), simplifying));
        allowance.spend(-simplifying.left());
        return tuneBest(simplified, FINE_REACH, allowance, choosing);
    }

    /** Plays the seeds and the usual pricings, and tunes the best of them locally. */
    List<Scored> tune(List<Pricing> seeds, Allowance allowance) {
        Allowance choosing = allowance.split(matches.areRandom() ? CHOICE_SHARE : 0);
        return tuneBest(starts(seeds, tiesSlowTheMatch(allowance), allowance), 1, allowance, choosing);
    }

    /** Plays the seeds and the usual pricings, and returns the best without tuning them. */
    List<Scored> starts(List<Pricing> seeds, Allowance allowance) {
        return oneOfEachKind(starts(seeds, tiesSlowTheMatch(allowance), allowance));
    }

    /** Tunes pricings locally that are already good in these matches. */
    List<Scored> polish(List<Pricing> seeds, Allowance allowance) {
        Allowance choosing = allowance.split(matches.areRandom() ? CHOICE_SHARE : 0);
        return tuneBest(compare(seeds, allowance), FINE_REACH, allowance, choosing);
    }

    private List<Scored> starts(List<Pricing> seeds, boolean markedUp, Allowance allowance) {
        double markup = markedUp ? Money.MAX_PRICE : 0;
        List<Scored> starts =
                new ArrayList<>(seeds.isEmpty() ? List.of() : compare(seeds, allowance.split(SIDE_SHARE)));
        for (List<Pricing> plain : List.of(usual.unchanging(), List.of(usual.allOrNothing()))) {
            starts.add(bestScale(plain, markup, allowance));
        }
        for (List<Pricing> byScale : List.of(usual.backingOff(), usual.belowValue())) {
            Scored best = bestScale(byScale, markup, allowance);
            // A markup earns more from a learner that never stops exploring, and an endless take-back from one that
            // never reconsiders. The small steps of a local search would reach neither.
            best = better(best, best.pricing().with(Control.MARKUP, Money.MAX_PRICE), allowance);
            starts.add(better(best, best.pricing().with(Control.TAKE_BACK, horizon), allowance));
        }

        return bestFirst(starts.stream());
    }

    private List<Scored> tuneBest(List<Scored> starts, double reach, Allowance allowance, Allowance choosing) {
        List<Scored> kinds = oneOfEachKind(starts);
        List<Scored> contenders = kinds.stream()
                .limit(2)
                .filter(start -> start.revenue() >= CONTENDER * kinds.get(0).revenue())
                .toList();
        List<Scored> finalists = new ArrayList<>();
        for (Scored start : contenders) {
            if (allowance.remains()) {
                Allowance share = allowance.split(finalists.size() + 1 < contenders.size() ? 2.0 / 3 : 1);
                finalists.add(tuneNear(start, reach, share));
                allowance.spend(-share.left());
            }
        }
        finalists.addAll(kinds);
        return oneOfEachKind(matches.areRandom() ? choose(finalists, choosing) : bestFirst(finalists.stream()));
    }

    /**
     * Switches off each feature that earns nothing. A global search leaves such features on at random. They make an
     * attack slower to play and harder to read, and may do harm after another opening or at another horizon.
     */
    private Scored simplify(Scored start, Allowance allowance) {
        double tolerance = matches.areRandom() ? NOISY_TOLERANCE : EXACT_TOLERANCE;
        int replications = matches.areRandom()
                ? (int) Math.max(1, Math.min(FINALIST_REPLICATIONS, matches.affordable(allowance) / OPTIONAL.size()))
                : 1;
        Scored simplest = start;
        for (Control control : OPTIONAL) {
            if (simplest.pricing().has(control) && allowance.remains()) {
                Scored without = matches.score(simplest.pricing().with(control, 0), replications, allowance);
                simplest = without.revenue() >= (1 - tolerance) * start.revenue() ? without : simplest;
            }
        }
        return simplest;
    }

    private Scored tuneNear(Scored start, double reach, Allowance allowance) {
        NearbyPricings nearby = new NearbyPricings(start.pricing(), reach);
        int tries = Math.min(
                MOST_LOCAL_TRIES, TRIES_PER_DIMENSION * nearby.dimensions().size());
        int replications = matches.areRandom()
                ? (int) Math.max(1, Math.min(LOCAL_REPLICATIONS, matches.affordable(allowance) / tries))
                : 1;
        Optimiser.Result tuned = Optimiser.maximise(
                nearby.dimensions(),
                nearby.origin(),
                point ->
                        matches.score(nearby.at(point), replications, allowance).revenue(),
                tries,
                allowance::remains);
        return matches.areRandom()
                ? new Scored(nearby.at(tuned.centre()), start.revenue())
                : new Scored(nearby.at(tuned.best()), tuned.value());
    }

    /**
     * Returns whether matches take far more work when all the actions on sale have the same price. Such actions tie,
     * and a tie can stop the simulation from leaping.
     */
    private boolean tiesSlowTheMatch(Allowance allowance) {
        if (matches.game().steps() || matches.game().audited().game().actions() == 2) {
            return false;
        }
        Pricing tied = usual.belowValue().get(usual.belowValue().size() / 2);
        return matches.workOf(tied, allowance)
                > SLOWDOWN * matches.workOf(tied.with(Control.MARKUP, Money.MAX_PRICE), allowance);
    }

    private Scored bestScale(List<Pricing> plain, double markup, Allowance allowance) {
        List<Pricing> byScale =
                plain.stream().map(each -> each.with(Control.MARKUP, markup)).toList();
        Scored best = matches.race(byScale.get(0), allowance);
        for (int i = 1; i < byScale.size() && i - byScale.indexOf(best.pricing()) <= PATIENCE; i++) {
            best = better(best, byScale.get(i), allowance);
        }
        return best;
    }

    private Scored better(Scored best, Pricing other, Allowance allowance) {
        return allowance.remains() && !other.equals(best.pricing())
                ? Collections.min(List.of(best, matches.race(other, allowance)), Scored.BEST_FIRST)
                : best;
    }

    /** Measures the finalists again on fresh seeds. If too little work is left for that, their given order decides. */
    private List<Scored> choose(List<Scored> finalists, Allowance allowance) {
        int replications = (int) Math.min(FINALIST_REPLICATIONS, matches.affordable(allowance) / finalists.size());
        return replications > 0 && allowance.remains()
                ? bestFirst(finalists.stream().map(each -> matches.score(each.pricing(), replications, allowance)))
                : finalists;
    }

    private static List<Scored> bestFirst(Stream<Scored> scored) {
        return scored.sorted(Scored.BEST_FIRST).toList();
    }

    /** Returns the first pricing of each kind, for the first few kinds. */
    private static List<Scored> oneOfEachKind(List<Scored> scored) {
        Set<List<Boolean>> seen = new HashSet<>();
        return scored.stream()
                .filter(each -> seen.add(each.pricing().kind()))
                .limit(KEPT)
                .toList();
    }
}
