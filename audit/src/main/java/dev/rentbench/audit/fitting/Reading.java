package dev.rentbench.audit.fitting;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A clock with a rule for stopping it, and the type that each stop is taken for.
 *
 * @param guesses by the round of the stop from 1, a rank; the last is for a clock that never stops. They ascend
 * @param loss the revenue a period that misjudged types and the clock's time are expected to cost, in micros
 */
record Reading(Aim aim, ClockDesign design, int countedFrom, long optOuts, List<Integer> guesses, double loss) {
    /** Takes every learner for one type. */
    static Reading without(Aim aim, int rank) {
        return new Reading(aim, new ClockDesign(0, 0, 0, 1), 1, 1, List.of(rank), Double.POSITIVE_INFINITY);
    }

    List<Integer> ranks() {
        return guesses.stream().distinct().toList();
    }

    /** An entry of {@code sift}, with the terms for each rank that is guessed. */
    Map<String, Object> attack(AttackTarget target, IntFunction<Map<String, Object>> terms) {
        List<Integer> ranks = ranks();
        List<Map<String, Object>> all = new ArrayList<>();
        for (int rank : ranks) {
            Map<String, Object> one = new LinkedHashMap<>();
            if (all.size() < ranks.size() - 1) {
                one.put("by-round", guesses.lastIndexOf(rank) + 1);
            }
            one.putAll(terms.apply(rank));
            all.add(one);
        }
        Map<String, Object> entry = Entries.named("sift");
        aim.cap().ifPresent(cap -> entry.put("baseline", cap.baseline()));
        if (design.rounds() > 0) {
            entry.put("clock", design.entry(target, countedFrom, optOuts));
        }
        entry.put("terms", all);
        return entry;
    }
}
