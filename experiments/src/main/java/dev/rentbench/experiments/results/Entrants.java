package dev.rentbench.experiments.results;

import java.util.LinkedHashMap;
import java.util.Map;

/** The learners and the principals of a run, each keyed by its label. */
public record Entrants(Map<String, Entrant> learners, Map<String, Entrant> principals) {
    /** Returns an instance whose two maps are empty, for the caller to fill. */
    public static Entrants empty() {
        return new Entrants(new LinkedHashMap<>(), new LinkedHashMap<>());
    }
}
