package dev.rentbench.audit;

import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.experiments.results.Measure;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * Chooses among the attacks that a search found. A search favours the attacks that were lucky on its own seeds, so they
 * are compared again on fresh ones. The reported figures come from a third set of seeds, which no choice has seen.
 */
record Selection(Effort effort, Deadline deadline) {
    /** Revenues within this many micros of each other count as tied, even in matches without randomness. */
    static final double TIE = 5;

    /**
     * Revenues that differ by more than this share never count as tied. With few matches the noise can be far greater,
     * and the audit would then report an attack that no seller would choose.
     */
    private static final double WIDEST_TIE = 0.001;

    private static final long SEED = -1_000_000;
    private static final int LEAST_REPLICATIONS = 2;
    private static final int MOST_REPLICATIONS = 64;

    /**
     * If matches have no randomness, a candidate whose revenue trails the best by more than this share is not replayed.
     */
    private static final double MOST_REVENUE_DEFICIT = 0.1;

    // The shares of the audit's work for each of the two rounds that choose the best attack, and for each other choice.
    private static final double ROUND_SHARE = 0.0625;
    private static final double OTHER_SHARE = 0.02;

    /**
     * The result of comparing the search's leaders.
     *
     * @param best the chosen attack, with its figures from the search
     * @param replayed the leaders that were compared, with their figures on fresh seeds
     */
    record Choice(Trial best, List<Trial> replayed) {}

    /**
     * Chooses the leader that earns most on fresh seeds. If others earn as much to within the noise, a seller has no
     * reason to prefer it to them, so the tie goes to the one that leaves the agent least.
     */
    Choice best(List<Trial> leaders) {
        double most = leaders.stream().mapToDouble(Trial::revenue).max().orElseThrow();
        // With a random learner, one unlucky match can make the best attack look poor. So every candidate that earned
        // anything is replayed, and the better half are replayed again to pick the winner.
        List<Trial> running = leaders.stream()
                .filter(trial -> (effort.random() && trial.revenue() > 0)
                        || trial.revenue() >= (1 - MOST_REVENUE_DEFICIT) * most)
                .toList();
        Map<Trial, Trial> latest = new LinkedHashMap<>();
        for (int round = 0; running.size() > 1; round++) {
            for (Trial trial : running) {
                latest.put(trial, again(trial, ROUND_SHARE / running.size(), SEED - round));
            }
            running = running.stream()
                    .sorted(Comparator.comparingDouble(trial -> -cautiousRevenue(latest.getOrDefault(trial, trial))))
                    .limit(round == 0 ? running.size() / 2 : 1)
                    .toList();
        }
        Trial winner = running.get(0);
        Trial toMatch = latest.getOrDefault(winner, winner);
        latest.values().removeIf(Trial::wasAbandoned);
        Trial harshest = latest.entrySet().stream()
                .filter(entry -> !toMatch.wasAbandoned()
                        && entry.getValue().agentOutcome() < toMatch.agentOutcome()
                        && mayEarn(entry.getValue(), toMatch.revenue(), noise(toMatch)))
                .min(Comparator.comparingDouble(entry -> entry.getValue().agentOutcome()))
                .map(Map.Entry::getKey)
                .orElse(winner);
        return new Choice(harshest, List.copyOf(latest.values()));
    }

    /** Replays the candidates on fresh seeds, and returns those that finished, with their new figures. */
    List<Trial> replayed(List<Trial> candidates) {
        return candidates.stream()
                .map(trial -> again(trial, OTHER_SHARE / candidates.size(), SEED))
                .filter(trial -> !trial.wasAbandoned())
                .toList();
    }

    /** Chooses the candidate that earns most. Each candidate has one attack for each type. */
    List<Map<String, Object>> bestIfTold(List<List<Map<String, Object>>> candidates) {
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        List<Double> revenues = candidates.stream()
                .map(attacks -> cautiousRevenue(repeated(
                        times -> effort.searched().trial(attacks, times, SEED),
                        once -> true,
                        OTHER_SHARE / candidates.size())))
                .toList();
        return candidates.get(revenues.indexOf(Collections.max(revenues)));
    }

    /**
     * Returns whether the trial's attack earns {@code revenue}, to within the noise.
     *
     * @param margin the margin of {@code revenue}, which adds to the trial's own
     */
    static boolean mayEarn(Trial trial, double revenue, double margin) {
        double noise = StrictMath.hypot(noise(trial), margin);
        return revenue - trial.revenue() <= Math.max(TIE, Math.min(noise, WIDEST_TIE * revenue));
    }

    /** Returns the margin of the trial's revenue, or 0 if it had only one match. */
    private static double noise(Trial trial) {
        return trial.replications() > 1
                ? trial.market().weighted(Measure.REVENUE).margin()
                : 0;
    }

    /** Returns the mean revenue less about one standard error, so that a reliable attack beats a lucky one. */
    private static double cautiousRevenue(Trial trial) {
        return trial.wasAbandoned() ? 0 : trial.revenue() - (trial.replications() > 2 ? noise(trial) / 2 : 0);
    }

    /**
     * Replays an attack as often as this share of the work and the deadline allow. One match is enough if the learner
     * is deterministic and the result repeats that of the search.
     */
    private Trial again(Trial trial, double share, long seed) {
        return repeated(
                times -> effort.searched().trial(trial.attack(), times, seed),
                once -> once.market().equals(trial.market()),
                share);
    }

    private Trial repeated(IntFunction<Trial> play, Predicate<Trial> oneIsEnough, double share) {
        long start = System.nanoTime();
        Trial once = play.apply(1);
        if ((!effort.random() && oneIsEnough.test(once)) || deadline.cutsShort()) {
            return once;
        }
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        int replications = (int)
                Math.max(LEAST_REPLICATIONS, Math.min(MOST_REPLICATIONS, share * effort.work() / (double) once.work()));
        return play.apply(Math.max(LEAST_REPLICATIONS, deadline.affordable(replications, seconds)));
    }
}
