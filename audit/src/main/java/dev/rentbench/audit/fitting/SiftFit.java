package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits the principal {@code sift} to one learner: first the clock that finds out the type, and then the terms for each
 * type. The result is a family of attacks with one dimension, which lengthens the take-back, the closing phase at the
 * highest price.
 */
public final class SiftFit implements AttackFamily {
    private static final Dimension LOG_TAKE_BACK_FACTOR = new Dimension("log take-back factor", 1);

    /**
     * Names a coordinate that is an index into the types that the clock tells apart. Types from that index on get
     * all-or-nothing terms, in which the free periods run straight into the periods at the highest price.
     */
    private static final String ALL_OR_NOTHING_FROM = "all or nothing from";

    /** Terms are tuned for at most this many types. Every other type gets the tuned settings of the nearest one. */
    private static final int MOST_TUNED = 6;

    private static final double CLOCK_SHARE = 0.2;

    /**
     * If terms are tuned at a shorter horizon first, that tuning gets this share of the work that the clock has left.
     */
    private static final double SHORT_TUNING_SHARE = 0.45;

    private final AuditedGame audited;
    private final TypeClassifier classifier;
    private final SortedMap<Integer, TermsFit.Choice> tuned = new ConcurrentSkipListMap<>();
    private final LongAdder tried = new LongAdder();

    /**
     * Fits the attack {@code sift} to the learner. It first fits the opening phase that finds out the buyer's type, and
     * then tunes the terms (the schedule of prices) to offer each type.
     *
     * @param tuningGame the game in which to tune the terms. If {@code audited} is too costly to play often, this has a
     *     shorter horizon, and the tuned terms are then adapted to the full horizon
     * @param goals gives the prices to collect in a game
     * @param random whether matches are noisy, so that they must be repeated
     */
    public SiftFit(
            AuditedGame audited,
            AuditedGame tuningGame,
            Function<AuditedGame, PriceGoal> goals,
            boolean random,
            Allowance allowance) {
        this.audited = audited;
        double ratio =
                (double) audited.game().horizon() / (double) tuningGame.game().horizon();
        classifier = ClockFit.of(audited, goals.apply(audited), random, allowance.split(CLOCK_SHARE));
        TypeClassifier tuningClassifier = ratio == 1
                ? classifier
                : ClockFit.of(tuningGame, goals.apply(tuningGame), random, allowance.split(CLOCK_SHARE / 2));
        List<Integer> ranks = spread(classifier.ranks());
        List<Allowance> shares = allowance.divide(ranks.size());
        IntStream.range(0, ranks.size()).parallel().forEach(i -> {
            TermsFit first = new TermsFit(tuningGame, tuningClassifier, ranks.get(i), random);
            TermsFit second = new TermsFit(audited, classifier, ranks.get(i), random);
            List<TermsFit.Choice> choices = first.tune(shares.get(i).split(ratio == 1 ? 1 : SHORT_TUNING_SHARE));
            tuned.put(ranks.get(i), ratio == 1 ? choices.get(0) : second.carryOver(choices, ratio, shares.get(i)));
            tried.add(first.tried() + second.tried());
        });
    }

    /** Returns how many price schedules the fit played, each against a single buyer type. */
    public int tried() {
        return tried.intValue();
    }

    @Override
    public List<Dimension> dimensions() {
        return List.of(LOG_TAKE_BACK_FACTOR);
    }

    /**
     * Returns the attack as fitted, and up to two variants that give all-or-nothing terms (free periods, then the
     * highest price) to the higher buyer types or to all types. Such terms lose less when the attack mistakes a low
     * type for a higher one.
     */
    @Override
    public List<AttackPoint> starts() {
        return IntStream.of(classifier.ranks().size(), 1, 0)
                .distinct()
                .mapToObj(from -> AttackPoint.of(LOG_TAKE_BACK_FACTOR.name(), 0).with(ALL_OR_NOTHING_FROM, from))
                .toList();
    }

    /**
     * Returns variants of the fitted attack that charge the highest price for longer at the end. They may earn nearly
     * as much and leave the agent less.
     */
    public List<AttackPoint> longerTakeBacks() {
        return DoubleStream.of(0.7, 1.4)
                .mapToObj(logFactor -> starts().get(0).with(LOG_TAKE_BACK_FACTOR.name(), logFactor))
                .toList();
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        return attack(point, classifier);
    }

    /**
     * Returns the attack at this point, changed to collect the prices in {@code goal}. Nothing is fitted again, so
     * those prices should be close to the ones that the attack was fitted for.
     */
    public Map<String, Object> attack(AttackPoint point, PriceGoal goal) {
        return attack(point, classifier.withGoal(goal));
    }

    /**
     * Returns an attack that does not try to find out the buyer's type, or nothing if the learner has no spending cap.
     * Every type gets the schedule for the lowest type that should buy: free periods, and then the highest price. This
     * suits a learner that would stop buying for good during any test of its type.
     */
    public Optional<Map<String, Object>> withoutClock() {
        return classifier
                .goal()
                .cap()
                .map(cap -> attack(
                        starts().get(0).with(ALL_OR_NOTHING_FROM, 0),
                        TypeClassifier.without(
                                classifier.goal(), audited.market().rankOf(cap.buyer()))));
    }

    private Map<String, Object> attack(AttackPoint point, TypeClassifier aimed) {
        return aimed.attack(audited.target(), rank -> {
            TermsFit.Choice nearest = Collections.min(
                            tuned.entrySet(), Comparator.comparingInt(entry -> Math.abs(entry.getKey() - rank)))
                    .getValue();
            if (aimed.ranks().indexOf(rank) >= point.get(ALL_OR_NOTHING_FROM)) {
                TermsFamily plain = new TermsFamily(audited.target(), aimed, rank, false);
                return plain.terms(plain.allOrNothing(nearest.point()));
            }
            return new TermsFamily(audited.target(), aimed, rank, nearest.rebates())
                    .terms(nearest.moved(TermsFamily.LOG_TAKE_BACK, point.get(LOG_TAKE_BACK_FACTOR.name()))
                            .point());
        });
    }

    /** Picks the buyer types whose prices are tuned: up to {@link #MOST_TUNED} of the given ranks, evenly spaced. */
    private static List<Integer> spread(List<Integer> ranks) {
        int count = Math.min(MOST_TUNED, ranks.size());
        return IntStream.range(0, count)
                .mapToObj(i -> ranks.get((2 * i + 1) * ranks.size() / (2 * count)))
                .toList();
    }
}
