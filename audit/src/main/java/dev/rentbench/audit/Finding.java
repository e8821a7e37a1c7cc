package dev.rentbench.audit;

import dev.rentbench.audit.bounds.Ceiling;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Search;
import dev.rentbench.audit.search.StationaryRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * An audit's answer at one horizon. Money is in micros.
 *
 * @param best the attack found to earn most, as played on fresh seeds
 * @param harmful the attack found to leave some type least
 *
 */
public record Finding(
        long horizon,
        Trial best,
        Trial harmful,
        OptionalDouble ceiling,

        double worstRegret,
        int attacksTried,
        boolean cutShort) {
    /** The best families, whose attacks are played again before one is chosen. */
    static final int FINALISTS = 3;

    /** Of the time; the rest is for the finalists and the regret. */
    private static final double SEARCH_SHARE = 0.65;

    // A learner that steps spends a quarter of its trials on a match a tenth as long, unless that is too short to tell.
    private static final int TRIALS_PER_REHEARSED = 4;
    private static final int REHEARSAL_SPEEDUP = 10;
    private static final int LEAST_REHEARSED_HORIZON = 1000;

    // An eighth of the trials look for harm rather than revenue, if that is enough to start each family.
    private static final int TRIALS_PER_HARM = 8;
    private static final int LEAST_TRIALS_FOR_HARM = 200;

    private static final long SELECTION_SEED = -2;

    static Finding of(AuditedGame audited, Effort effort) {
        long deadline = System.nanoTime() + (long) (effort.seconds() * SEARCH_SHARE * 1e9);
        Search search = new Search(audited, effort.replications(), () -> System.nanoTime() > deadline);
        int harmTrials = effort.trials() >= LEAST_TRIALS_FOR_HARM ? effort.trials() / TRIALS_PER_HARM : 0;
        int rehearsed = !effort.leaps() && audited.game().horizon() >= LEAST_REHEARSED_HORIZON * REHEARSAL_SPEEDUP
                ? effort.trials() / TRIALS_PER_REHEARSED
                : 0;
        ToDoubleFunction<Trial> revenue = trial -> trial.market().revenue();
        if (rehearsed > 0) {
            search.rehearse(
                    audited.withHorizon(audited.game().horizon() / REHEARSAL_SPEEDUP),
                    revenue,
                    rehearsed * REHEARSAL_SPEEDUP);
        }
        List<Trial> leaders = search.maximise(revenue, effort.trials() - harmTrials - rehearsed);
        if (harmTrials > 0) {
            search.maximise(trial -> -trial.market().leastUtility(), harmTrials);
        }
        boolean cutShort = System.nanoTime() > deadline;
        // The search favours attacks that were lucky on its seeds, so both choice and estimate use others.
        Trial chosen = Collections.max(
                leaders.stream()
                        .limit(FINALISTS)
                        .map(trial -> again(audited, trial, effort, SELECTION_SEED))
                        .toList(),
                Comparator.comparingDouble(Finding::cautiousRevenue));
        Trial best = again(audited, chosen, effort, AuditedGame.FINAL_SEED);
        Trial harmful = again(audited, search.mostHarmful(), effort, AuditedGame.FINAL_SEED);

        return new Finding(
                audited.game().horizon(),
                best,
                harmful.market().leastUtility() < best.market().leastUtility() ? harmful : best,
                Ceiling.of(audited.learner(), audited.game(), audited.market()),
                StationaryRegret.worst(audited, effort.replications(), effort.regretMenus()),
                search.attacksTried(),
                cutShort);
    }

    /** About one standard error below the mean, so that a sure attack beats a lucky one. */
    private static double cautiousRevenue(Trial trial) {
        Estimate revenue = trial.market().weighted(Measure.REVENUE);
        return revenue.mean() - (trial.replications() > 1 ? revenue.margin() / 2 : 0);
    }

    private static Trial again(AuditedGame audited, Trial trial, Effort effort, long seed) {
        return trial.replications() == 1 ? trial : audited.trial(trial.attack(), effort.finalReplications(), seed);
    }
}
