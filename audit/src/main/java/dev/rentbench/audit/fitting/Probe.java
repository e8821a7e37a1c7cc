package dev.rentbench.audit.fitting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * An opening that reads the type: a probe, the rule that stops it, and the type that is inferred from each stop.
 *
 * @param periods about how long the probe lasts if it never stops
 * @param guesses the rank to infer from a stop in each round, followed by the rank to infer if the probe never stops
 * @param loss the revenue expected to be lost to misread types and to the probe's time, in micros a period
 */
record Probe(ProbeShape shape, long periods, Stop stop, List<Integer> guesses, double loss) implements Opening {
    /**
     * The probe stops at the end of the round in which a weighted count of the learner's plays reaches the threshold.
     *
     * @param skipped the number of first rounds that are not counted
     */
    record Stop(int skipped, List<Integer> weights, long threshold) {}

    /** Returns a probe that runs through all its rounds, whatever the learner plays. */
    static Probe unstopped(ProbeShape shape, long periods, int actions) {
        return new Probe(
                shape, periods, new Stop(0, Collections.nCopies(actions, 0), 1), List.of(0), Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean isUncertain() {
        return shape.isUncertain();
    }

    /** Returns whether different stops lead to different types. */
    boolean tellsTypesApart() {
        return guesses.stream().distinct().count() > 1;
    }

    @Override
    public Map<String, Object> attack(FittingGame game, IntFunction<Pricing> pricings) {
        List<Map<String, Object>> byStop = new ArrayList<>();
        for (int rank : guesses.stream().distinct().toList()) {
            Map<String, Object> pricing = new LinkedHashMap<>();
            if (rank != guesses.get(guesses.size() - 1)) {
                pricing.put("by-round", guesses.lastIndexOf(rank) + 1);
            }
            pricing.putAll(pricings.apply(rank).entry(game));
            byStop.add(pricing);
        }
        Map<String, Object> entry = game.entryWithOpening(
                shape.opening(),
                isUncertain()
                        || guesses.stream().distinct().map(pricings::apply).anyMatch(Pricing::isUncertain));
        if (game.openingPeriods() == 0) {
            entry.remove("opening");
        }
        entry.put("probe", entry(game));
        entry.put("pricing", byStop);
        return entry;
    }

    private Map<String, Object> entry(FittingGame game) {
        Map<String, Object> probe = shape.first().addTo(new LinkedHashMap<>(), game);
        if (!shape.last().equals(shape.first())) {
            probe.put("last-payment", shape.last().payments(game));
        }
        probe.put("rounds", shape.roundsIn(periods));
        probe.put("round-length", shape.roundLengthIn(periods));
        probe.put("counted-from", stop.skipped() + 1);
        probe.put("weights", stop.weights());
        probe.put("threshold", stop.threshold());
        return probe;
    }
}
