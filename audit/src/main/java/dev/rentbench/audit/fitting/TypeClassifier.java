package dev.rentbench.audit.fitting;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A clock for {@code sift}, with the rule that stops it and the type that is inferred from each stop.
 *
 * @param countedFrom the round, numbered from 1, from which the learner's opt-outs are counted
 * @param optOuts the clock stops at the end of the round in which the count reaches this number
 * @param guesses the rank of the type to infer from a stop in each round, followed by the rank to infer if the clock
 *     never stops. The ranks never decrease
 * @param loss the revenue expected to be lost to misread types and to the clock's time, in micros a period
 */
record TypeClassifier(
        PriceGoal goal, ClockDesign design, int countedFrom, long optOuts, List<Integer> guesses, double loss) {
    /**
     * Returns a classifier that runs no clock (the opening rounds of test prices), and assumes that every buyer has the
     * type of this rank.
     */
    static TypeClassifier without(PriceGoal goal, int rank) {
        return new TypeClassifier(goal, new ClockDesign(0, 0, 0, 1), 1, 1, List.of(rank), Double.POSITIVE_INFINITY);
    }

    /** Returns a classifier that infers the buyer's type in the same way, but has other prices to collect. */
    TypeClassifier withGoal(PriceGoal other) {
        return new TypeClassifier(other, design, countedFrom, optOuts, guesses, loss);
    }

    List<Integer> ranks() {
        return guesses.stream().distinct().toList();
    }

    /**
     * Builds the configuration of the attack {@code sift} that infers the buyer's type with this classifier. The
     * function gives the price schedule to offer after inferring the type of each rank.
     */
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
        goal.cap().ifPresent(cap -> entry.put("baseline", cap.baseline()));
        if (design.rounds() > 0) {
            entry.put("clock", design.entry(target, countedFrom, optOuts));
        }
        entry.put("terms", all);
        return entry;
    }
}
