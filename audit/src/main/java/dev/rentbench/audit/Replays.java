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
import java.util.OptionalLong;

/**
 * Replays attacks on fresh seeds. A search favours the attacks that were lucky on its own seeds, so its figures for
 * them are too high.
 *
 * @param work the work that all the replays may take together
 */
record Replays(Effort effort, double work, Deadline deadline) {
    private static final long SELECTION_SEED = -1_000_000;

    private static final int LEAST_REPLICATIONS = 2;
    private static final int MOST_REPLICATIONS = 64;

    /**
     * If matches have no randomness, a candidate whose revenue trails the best by more than this share is not replayed.
     */
    private static final double MOST_REVENUE_DEFICIT = 0.1;

    // The shares of the work for choosing the best attack, for replaying it, and for replaying each other attack that
    // is reported.
    private static final double CHOOSING_SHARE = 0.5;
    private static final double BEST_SHARE = 0.4;
    private static final double OTHER_SHARE = 0.05;

    /**
     * Returns the candidate that earns most when replayed on fresh seeds. The returned trial still has its figures
     * from the search.
     */
    Trial choose(List<Trial> leaders) {
        double most = leaders.stream().mapToDouble(Trial::revenue).max().orElseThrow();
        // With a random learner, one unlucky match can make the best attack look poor. So every candidate that earned
        // anything is replayed, and the better half are replayed again to pick the winner.
        List<Trial> running = leaders.stream()
                .filter(trial -> (effort.random() && trial.revenue() > 0)
                        || trial.revenue() >= (1 - MOST_REVENUE_DEFICIT) * most)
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

    /**
     * Replays the best attack to get its reported figures. It uses the default seeds of the {@code run} command, so
     * that a user can reproduce the figures with that command.
     */
    Trial confirmBest(Trial trial) {
        return again(effort.confirmed(), trial, BEST_SHARE, AuditedGame.FINAL_SEED);
    }

    Trial confirmOther(Trial trial) {
        return again(effort.confirmed(), trial, OTHER_SHARE, AuditedGame.FINAL_SEED);
    }

    /**
     * Replays the attacks of a seller that is told the type at {@code period}, and returns the figures of the one that
     * earns most, or those of the best real attack if that earns as much.
     */
    Told told(OptionalLong period, List<List<Map<String, Object>>> candidates, Trial best) {
        Told most = Told.ignoring(period, best);
        int replications = Math.max(Math.min(best.replications(), LEAST_REPLICATIONS), best.replications() / 4);
        for (List<Map<String, Object>> attacks : candidates) {
            Trial told = effort.confirmed().trial(attacks, replications, AuditedGame.FINAL_SEED);
            if (told.revenue() > most.market().revenue()) {
                most = new Told(period, told.market(), attacks, told.approximate());
            }
        }
        return most;
    }

    /** Returns the mean revenue less about one standard error, so that a reliable attack beats a lucky one. */
    private static double cautiousRevenue(Trial trial) {
        if (trial.wasAbandoned()) {
            return 0;
        }
        Estimate revenue = trial.market().weighted(Measure.REVENUE);
        return revenue.mean() - (trial.replications() > 2 ? revenue.margin() / 2 : 0);
    }

    /**
     * Replays an attack as often as this share of the work and the deadline allow. One match is enough if the learner
     * is deterministic and the result repeats that of the search.
     */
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
