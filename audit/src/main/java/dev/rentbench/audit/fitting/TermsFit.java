package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Optimiser;
import dev.rentbench.core.spi.attack.AttackPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** Tunes the terms of {@code sift} for one type, on that type's matches alone. */
final class TermsFit {
    private static final int MOST_TRIES = 400;

    /** A random learner's rival points are compared on up to so many fresh matches each. */
    private static final int MOST_REPLICATIONS = 8;

    /** Of the work, kept for that comparison. */
    private static final double CHOICE_SHARE = 0.2;

    /** Going down the ladder of scales stops after so many rungs that bring less than the best. */
    private static final int PATIENCE = 2;

    /** How a scale may shrink with the horizon: as its power −1/4, −1/3 or −1/2, or not at all. */
    private static final List<Double> EXPONENTS = List.of(1.0 / 3, 0.5, 0.25, 0.0);

    /** Takes back for the whole match, from a learner that never looks again. */
    private static final double LOG_EVERYTHING = 20;

    private record Scored(AttackPoint point, double revenue) {}

    private static final Comparator<Scored> BETTER = Comparator.comparingDouble(Scored::revenue);

    private final AuditedGame audited;
    private final TermsFamily family;
    private final boolean random;
    private int matches;
    private double work;

    TermsFit(AuditedGame audited, Reading reading, int rank, boolean random) {
        this.audited = audited;
        this.random = random;
        family = new TermsFamily(audited.target(), reading, rank);
    }

    /** How many attacks it has played. */
    int tried() {
        return matches;
    }

    AttackPoint tune(Allowance allowance) {
        Allowance choosing = allowance.split(random ? CHOICE_SHARE : 0);
        Scored start = vary(descend(allowance), allowance);
        Optimiser.Result tuned = Optimiser.maximise(
                family.dimensions(),
                start.point(),
                point -> score(point, 1, allowance).revenue(),
                MOST_TRIES,
                allowance::remains);
        return random ? choose(List.of(tuned.centre(), tuned.best(), start.point()), choosing) : tuned.best();
    }

    /** Carries over a point that was tuned at a horizon shorter by this ratio. */
    AttackPoint carryOver(AttackPoint point, double ratio, Allowance allowance) {
        List<Scored> scaled = new ArrayList<>();
        for (double exponent : EXPONENTS) {
            if (scaled.isEmpty() || allowance.remains()) {
                scaled.add(score(
                        point.with(
                                TermsFamily.LOG_SCALE,
                                point.get(TermsFamily.LOG_SCALE) - exponent * StrictMath.log(ratio)),
                        1,
                        allowance));
            }
        }
        return Collections.max(scaled, BETTER).point();
    }

    private Scored descend(Allowance allowance) {
        List<Scored> rungs = new ArrayList<>();
        for (AttackPoint point : family.starts()) {
            if (rungs.isEmpty()
                    || (allowance.remains()
                            && rungs.size() - rungs.indexOf(Collections.max(rungs, BETTER)) <= PATIENCE)) {
                rungs.add(score(point, 1, allowance));
            }
        }
        return Collections.max(rungs, BETTER);
    }

    /** The choices that no small step would reach. */
    private Scored vary(Scored start, Allowance allowance) {
        List<UnaryOperator<AttackPoint>> changes = List.of(
                point -> point.with(TermsFamily.LOG_REBATE, 2 * TermsFamily.LOG_NOTHING),
                point -> point.with(TermsFamily.LOG_MARKUP, 0),
                point -> point.with(TermsFamily.LOG_TAKE_BACK, LOG_EVERYTHING));
        Scored best = start;
        for (UnaryOperator<AttackPoint> change : changes) {
            if (allowance.remains()) {
                best = Collections.max(List.of(best, score(change.apply(best.point()), 1, allowance)), BETTER);
            }
        }
        return best;
    }

    private AttackPoint choose(List<AttackPoint> rivals, Allowance allowance) {
        int replications = (int) Math.min(MOST_REPLICATIONS, allowance.left() / (work / matches) / rivals.size());
        return replications < 2 || !allowance.remains()
                ? rivals.get(0)
                : rivals.stream()
                        .map(point -> score(point, replications, allowance))
                        .max(BETTER)
                        .orElseThrow()
                        .point();
    }

    private Scored score(AttackPoint point, int replications, Allowance allowance) {
        AuditedGame.Played played = audited.played(
                family.attack(point),
                audited.market().type(family.rank()),
                replications,
                AuditedGame.SEARCH_SEED - matches++);
        allowance.spend((double) played.work());
        work += (double) played.work() / replications;
        return new Scored(point, played.revenue());
    }
}
