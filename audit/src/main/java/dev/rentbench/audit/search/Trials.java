package dev.rentbench.audit.search;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;

/** Plays attacks for a search, with one match for each type, and remembers every result. */
public final class Trials {
    /**
     * Breaks ties between trials by the text of their attacks, so that the choice does not depend on which thread
     * finished first.
     */
    private static final Comparator<Trial> BY_ENTRY =
            Comparator.comparing(trial -> trial.attack().toString());

    private final AuditedGame audited;
    private final Map<Map<String, Object>, Trial> tried = new ConcurrentHashMap<>();

    public Trials(AuditedGame audited) {
        this.audited = audited;
    }

    /**
     * Plays an attack, or returns its remembered result. The allowance is charged either way, so the work that a search
     * has left does not depend on whether another thread played the attack first.
     */
    public Trial play(Map<String, Object> attack, Allowance allowance) {
        Trial trial = tried.get(attack);
        if (trial == null) {
            trial = audited.trial(attack, 1, AuditedGame.SEARCH_SEED);
            tried.put(attack, trial);
        }
        allowance.spend((double) trial.work());
        return trial;
    }

    public int count() {
        return tried.size();
    }

    public long abandoned() {
        return tried.values().stream().filter(Trial::wasAbandoned).count();
    }

    public double bestRevenue() {
        return tried.values().stream().mapToDouble(Trial::revenue).max().orElse(0);
    }

    /**
     * Returns the trial that is lowest by {@code measure}, among the finished trials that earn at least {@code
     * leastRevenue}.
     */
    public Optional<Trial> least(ToDoubleFunction<Trial> measure, double leastRevenue) {
        return tried.values().stream()
                .filter(trial -> !trial.wasAbandoned() && trial.revenue() >= leastRevenue)
                .min(Comparator.comparingDouble(measure).thenComparing(BY_ENTRY));
    }
}
