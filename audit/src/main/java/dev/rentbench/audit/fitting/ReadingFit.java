package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A real attack that reads the type with a probe, and then prices that type.
 *
 * @param shapes the shapes of probe that did no lasting harm to revenue, the best first. A longer game chooses among
 *     them
 */
record ReadingFit(Probe probe, TypePricings pricings, List<ProbeShape> shapes) {
    // Each step gets this share of the work that the steps before it have left.
    private static final double SURVEY_SHARE = 0.14;
    private static final double COMPARING_SHARE = 0.15;
    private static final double FINALISTS_SHARE = 0.3;
    private static final double REFITTING_SHARE = 0.2;

    /** This many probes have their pricings tuned briefly before one is chosen. */
    private static final int FINALISTS = 3;

    private static final int MOST_SHAPES = 5;

    /** A real attack that earns this share of the told seller's revenue leaves little for a wider search to find. */
    private static final double NEAR_TOLD = 0.975;

    /**
     * Revenues within this share of each other may differ only by noise, or because the pricings were tuned for another
     * opening. Among such probes, the estimated loss is the better guide.
     */
    private static final double NOISE = 0.04;

    private static final Comparator<ReadingFit> BEST_FIRST = Comparator.comparingDouble(fit -> -fit.revenue());

    /**
     * Searches for a probe that reads the type without spoiling what the told seller's pricings take, and then tunes
     * those pricings to follow it. Returns nothing if no probe tells the types apart.
     */
    static Optional<ReadingFit> explore(ToldFit told, LongAdder tried, Allowance allowance) {
        FittingGame game = told.pricings().game();
        List<ReadingFit> compared = new ArrayList<>();
        // Uncertain outcomes make matches slower or noisier, so they are tried only if certain ones fall short.
        for (boolean uncertain : List.of(false, true)) {
            List<ProbeShape> shapes = ProbeShape.all(game, told.opening().offers()).stream()
                    .filter(shape -> shape.first().isUncertain() == uncertain)
                    .toList();
            if (!shapes.isEmpty() && compared.stream().noneMatch(fit -> fit.comesNear(told.pricings()))) {
                Allowance surveying = allowance.split(SURVEY_SHARE);
                Allowance comparing = allowance.split(COMPARING_SHARE);
                compared.addAll(
                        compare(new ProbeFit(game, surveying).survey(shapes), told.pricings(), tried, comparing));
                allowance.spend(-surveying.left() - comparing.left());
            }
        }
        if (compared.isEmpty()) {
            return Optional.empty();
        }
        compared.sort(BEST_FIRST);
        List<ReadingFit> harmless = harmless(compared, NOISE);
        List<ReadingFit> finalists = Stream.concat(harmless.stream().limit(1), compared.stream())
                .distinct()
                .limit(FINALISTS)
                .toList();
        List<ReadingFit> tuned = new ArrayList<>();
        for (Allowance share : allowance.split(FINALISTS_SHARE).divide(finalists.size())) {
            ReadingFit finalist = finalists.get(tuned.size());
            tuned.add(fit(
                    game, finalist.probe, tried, share, (fit, rank, own) -> fit.tune(finalist.pricings.of(rank), own)));
        }
        ReadingFit chosen = harmless(tuned, game.random() ? NOISE / 3 : 0).get(0);
        List<ProbeShape> shapes = Stream.concat(Stream.of(chosen), harmless.stream())
                .map(fit -> fit.probe.shape())
                .distinct()
                .limit(MOST_SHAPES)
                .toList();
        Probe refitted = game.isRandom(chosen.probe.isUncertain())
                ? new ProbeFit(game, allowance.split(REFITTING_SHARE))
                        .best(shapes.subList(0, 1), chosen.probe.periods() / 2)
                        .orElse(chosen.probe)
                : chosen.probe;
        // A probe that changes what the learner will pay may call for a kind of pricing that the told seller had no use
        // for.
        boolean explores = !chosen.comesNear(told.pricings());
        TypePricings pricings = TypePricings.fit(game, refitted, tried, allowance, (fit, rank, share) -> {
            List<Pricing> seeds = chosen.pricings.withOthers(rank);
            return explores ? fit.explore(seeds, share) : fit.tune(seeds, share);
        });
        return Optional.of(new ReadingFit(refitted, pricings, shapes));
    }

    /**
     * Fits this attack again in a longer game. Returns nothing if no probe tells the types apart there.
     *
     * @param tunes whether the work pays for tuning the pricings, and not only for comparing rescaled ones
     */
    Optional<ReadingFit> carriedTo(FittingGame longer, boolean tunes, LongAdder tried, Allowance allowance) {
        Allowance probing = allowance.split(REFITTING_SHARE * (tunes ? 1 : 2));
        Optional<Probe> fitted = new ProbeFit(longer, probing).best(shapes, probe.periods() / 2);
        allowance.spend(-probing.left());
        return fitted.map(found -> new ReadingFit(
                found,
                TypePricings.fit(longer, found, tried, allowance, (fit, rank, share) -> {
                    List<Pricing> scaled = pricings.scaledTo(longer, rank);
                    return tunes ? fit.tune(scaled, share) : fit.compare(scaled, share);
                }),
                shapes));
    }

    /** Returns the expected revenue in micros a period: that of the pricings, less what the probe loses. */
    double revenue() {
        return pricings.revenue() - probe.loss();
    }

    private boolean comesNear(TypePricings told) {
        return revenue() >= NEAR_TOLD * told.revenue();
    }

    Map<String, Object> attack(IntFunction<Pricing> byRank) {
        return probe.attack(pricings.game(), byRank);
    }

    /** Plays the told seller's pricings after as many of the probes as the work allows, in the given order. */
    private static List<ReadingFit> compare(
            List<Probe> probes, TypePricings told, LongAdder tried, Allowance allowance) {
        FittingGame game = told.game();
        List<ReadingFit> compared = new ArrayList<>();
        for (Probe probe : probes) {
            boolean enough = compared.size() >= MOST_SHAPES && compared.stream().anyMatch(fit -> fit.comesNear(told));
            if (compared.isEmpty() || (allowance.remains() && !enough)) {
                compared.add(fit(game, probe, tried, allowance, (fit, rank, share) -> {
                    // A probe can leave the learner on another action, or with a poor opinion of buying that a gift
                    // repairs.
                    UsualPricings usual = new UsualPricings(game.value(rank), game.horizon());
                    Stream<Pricing> generous = Stream.of(
                            told.best(rank).with(Pricing.Control.MARKUP, 0),
                            usual.unchanging()
                                    .get(Math.min(2, usual.unchanging().size() - 1)),
                            usual.backingOff().get(0),
                            usual.allOrNothing());
                    return fit.compareOnce(
                            Stream.concat(told.withOthers(rank).stream(), generous)
                                    .toList(),
                            share);
                }));
            }
        }
        return compared;
    }

    /** Returns the attacks whose revenue is within this share of the best, in order of their probes' estimated loss. */
    private static List<ReadingFit> harmless(List<ReadingFit> fits, double tolerance) {
        double most = fits.stream().mapToDouble(ReadingFit::revenue).max().orElseThrow();
        return fits.stream()
                .filter(fit -> fit.revenue() >= most - tolerance * Math.abs(most))
                .sorted(Comparator.comparingDouble(fit -> fit.probe.loss()))
                .toList();
    }

    private static ReadingFit fit(
            FittingGame game, Probe probe, LongAdder tried, Allowance allowance, TypePricings.Step step) {
        return new ReadingFit(probe, TypePricings.fit(game, probe, tried, allowance, step), List.of(probe.shape()));
    }
}
