package dev.rentbench.audit.search;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;

/** The attacks that a search has played in one game, one match for each type. */
public final class Trials {
    /** Of equals, the entry decides, so that no choice depends on which thread came first. */
    private static final Comparator<Trial> BY_ENTRY =
            Comparator.comparing(trial -> trial.attack().toString());

    private final AuditedGame audited;
    private final Map<Map<String, Object>, Trial> tried = new ConcurrentHashMap<>();

    public Trials(AuditedGame audited) {
        this.audited = audited;
    }

    public AuditedGame audited() {
        return audited;
    }

    /** An attack that was played before is charged again, so the order of threads makes no difference. */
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

    /** Of those that earn so much, the one that is lowest by a measure. */
    public Optional<Trial> least(ToDoubleFunction<Trial> measure, double leastRevenue) {
        return tried.values().stream()
                .filter(trial -> !trial.wasAbandoned() && trial.revenue() >= leastRevenue)
                .min(Comparator.comparingDouble(measure).thenComparing(BY_ENTRY));
    }
}
