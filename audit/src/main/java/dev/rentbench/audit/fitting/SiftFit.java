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

/** The principal {@code sift}, fitted to one learner in one game. Its one coordinate lengthens every take-back. */
public final class SiftFit implements AttackFamily {
    private static final Dimension LOG_GREED = new Dimension("log greed", 1);

    /** The types from this place on, among those that the clock tells apart, get nothing between the gift and the take-back. */
    private static final String ALL_OR_NOTHING_FROM = "all or nothing from";

    /** With more types, those between take the terms of the nearest that was tuned. */
    private static final int MOST_TUNED = 6;

    private static final double CLOCK_SHARE = 0.2;

    /** Of the rest, when the terms are tuned at a shorter horizon first. */
    private static final double REHEARSAL_SHARE = 0.45;

    private final AuditedGame audited;
    private final Reading reading;
    private final SortedMap<Integer, TermsFit.Choice> tuned = new ConcurrentSkipListMap<>();
    private final LongAdder tried = new LongAdder();

    /** Tunes in the rehearsal's game, which is the audited one unless that is too dear to play often. */
    public SiftFit(
            AuditedGame audited,
            AuditedGame rehearsal,
            Function<AuditedGame, Aim> aims,
            boolean random,
            Allowance allowance) {
        this.audited = audited;
        double ratio =
                (double) audited.game().horizon() / (double) rehearsal.game().horizon();
        reading = ClockFit.of(audited, aims.apply(audited), random, allowance.split(CLOCK_SHARE));
        Reading rehearsed = ratio == 1
                ? reading
                : ClockFit.of(rehearsal, aims.apply(rehearsal), random, allowance.split(CLOCK_SHARE / 2));
        List<Integer> ranks = spread(reading.ranks());
        List<Allowance> shares = allowance.divide(ranks.size());
        IntStream.range(0, ranks.size()).parallel().forEach(i -> {
            TermsFit first = new TermsFit(rehearsal, rehearsed, ranks.get(i), random);
            TermsFit second = new TermsFit(audited, reading, ranks.get(i), random);
            List<TermsFit.Choice> choices = first.tune(shares.get(i).split(ratio == 1 ? 1 : REHEARSAL_SHARE));
            tuned.put(ranks.get(i), ratio == 1 ? choices.get(0) : second.carryOver(choices, ratio, shares.get(i)));
            tried.add(first.tried() + second.tried());
        });
    }

    /** How many attacks it played on single types. */
    public int tried() {
        return tried.intValue();
    }

    @Override
    public List<Dimension> dimensions() {
        return List.of(LOG_GREED);
    }

    /** The attack as fitted, and two whose terms for higher types are kinder to a lower one that the clock misreads. */
    @Override
    public List<AttackPoint> starts() {
        return IntStream.of(reading.ranks().size(), 1, 0)
                .distinct()
                .mapToObj(from -> AttackPoint.of(LOG_GREED.name(), 0).with(ALL_OR_NOTHING_FROM, from))
                .toList();
    }

    /** Attacks that may earn nearly as much as the fitted one, and leave less. */
    public List<AttackPoint> greedier() {
        return DoubleStream.of(0.7, 1.4)
                .mapToObj(greed -> starts().get(0).with(LOG_GREED.name(), greed))
                .toList();
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        return attack(point, reading);
    }

    /** With the fitted clock and coordinates, for an aim near the one that they were fitted to. */
    public Map<String, Object> attack(AttackPoint point, Aim aim) {
        return attack(
                point,
                new Reading(
                        aim,
                        reading.design(),
                        reading.countedFrom(),
                        reading.optOuts(),
                        reading.guesses(),
                        reading.loss()));
    }

    /** With no clock, and all or nothing at the cap's price: for an inner learner that any clock puts off for good. */
    public Optional<Map<String, Object>> unread() {
        return reading.aim()
                .cap()
                .map(cap -> attack(
                        starts().get(0).with(ALL_OR_NOTHING_FROM, 0),
                        Reading.without(reading.aim(), audited.market().rankOf(cap.buyer()))));
    }

    private Map<String, Object> attack(AttackPoint point, Reading aimed) {
        return aimed.attack(audited.target(), rank -> {
            TermsFit.Choice nearest = Collections.min(
                            tuned.entrySet(), Comparator.comparingInt(entry -> Math.abs(entry.getKey() - rank)))
                    .getValue();
            if (aimed.ranks().indexOf(rank) >= point.get(ALL_OR_NOTHING_FROM)) {
                TermsFamily plain = new TermsFamily(audited.target(), aimed, rank, false);
                return plain.terms(plain.allOrNothing(nearest.point()));
            }
            return new TermsFamily(audited.target(), aimed, rank, nearest.rebates())
                    .terms(nearest.moved(TermsFamily.LOG_TAKE_BACK, point.get(LOG_GREED.name()))
                            .point());
        });
    }

    private static List<Integer> spread(List<Integer> ranks) {
        int count = Math.min(MOST_TUNED, ranks.size());
        return IntStream.range(0, count)
                .mapToObj(i -> ranks.get((2 * i + 1) * ranks.size() / (2 * count)))
                .toList();
    }
}
