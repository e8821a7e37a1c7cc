package dev.rentbench.audit;

import dev.rentbench.experiments.results.Estimate;
import java.util.Map;

/**
 * The learner's regret on the fixed menu where the search found it worst, as replayed on fresh seeds.
 *
 * @param total the regret over the whole match, in micros
 * @param type the value of a win, in micros, of the type that has this regret
 * @param menu the menu, as a principal's entry in an experiment file
 * @param approximate whether the matches were tau-leapt
 */
public record WorstRegret(Estimate total, long type, Map<String, Object> menu, int replications, boolean approximate) {
    /** Stands for a regret that could not be measured, because every match passed the limit on work. */
    public static final WorstRegret UNKNOWN =
            new WorstRegret(Estimate.withoutInterval(Double.NaN), 0, Map.of(), 0, false);
}
