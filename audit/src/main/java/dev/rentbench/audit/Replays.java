package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plays attacks again on fresh seeds, since a search favours those that were lucky on its own. */
final class Replays {
    private static final long SELECTION_SEED = -1_000_000;

    private static final int LEAST_REPLICATIONS = 2;
    private static final int MOST_REPLICATIONS = 64;

    /** An attack that trailed the leader by more than this share in the search is not played again. */
    private static final double OUT_OF_THE_RUNNING = 0.1;

    // Shares of the work: to choose, for the chosen attack, and for each other that is reported.
    private static final double CHOOSING_SHARE = 0.5;
    private static final double BEST_SHARE = 0.4;
    private static final double OTHER_SHARE = 0.05;

    private final Effort effort;
    private final double work;
    private final Deadline deadline;

    Replays(Effort effort, double work, Deadline deadline) {
        this.effort = effort;
        this.work = work;
        this.deadline = deadline;
    }

    /** The one that earns most on one set of fresh seeds, as it was in the search. */
    Trial choose(List<Trial> leaders) {
        double most = leaders.stream().mapToDouble(Trial::revenue).max().orElseThrow();
        // With chance, one match that misread a type would put the best attack out, so the field is halved in rounds.
        List<Trial> running = leaders.stream()
                .filter(trial ->
                        (effort.random() && trial.revenue() > 0) || trial.revenue() >= (1 - OUT_OF_THE_RUNNING) * most)
                .toList();
        for (int round = 0; running.size() > 1; round++) {
            double share = CHOOSING_SHARE / 2 / running.size();
            long seed = SELECTION_SEED - round;
            Map<Trial, Double> revenues = new HashMap<>();
            running.forEach(
                    trial -> revenues.put(trial, cautiousRevenue(again(effort.searched(), trial, share, seed))));
            running = running.stream()
                    .sorted(Comparator.comparingDouble(trial -> -revenues.getOrDefault(trial, 0.0)))
                    .limit(round == 0 ? running.size() / 2 : 1)
                    .toList();
        }
        return running.get(0);
    }

    /** On the seeds that {@code run} uses. */
    Trial confirmBest(Trial trial) {
        return again(effort.confirmed(), trial, BEST_SHARE, AuditedGame.FINAL_SEED);
    }

    Trial confirmOther(Trial trial) {
        return again(effort.confirmed(), trial, OTHER_SHARE, AuditedGame.FINAL_SEED);
    }

    /** About one standard error below the mean, so that a sure attack beats a lucky one. */
    private static double cautiousRevenue(Trial trial) {
        if (trial.wasAbandoned()) {
            return 0;
        }
        Estimate revenue = trial.market().weighted(Measure.REVENUE);
        return revenue.mean() - (trial.replications() > 2 ? revenue.margin() / 2 : 0);
    }

    private Trial again(AuditedGame audited, Trial trial, double share, long seed) {
        long start = System.nanoTime();
        Trial once = audited.trial(trial.attack(), 1, seed);
        if (!effort.random() && once.market().equals(trial.market())) {
            return once;
        }
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        int replications =
                (int) Math.max(LEAST_REPLICATIONS, Math.min(MOST_REPLICATIONS, share * work / (double) once.work()));
        return audited.trial(
                trial.attack(), Math.max(LEAST_REPLICATIONS, deadline.affordable(replications, seconds)), seed);
    }
}
