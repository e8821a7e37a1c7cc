package dev.rentbench.bench.audit;

import dev.rentbench.core.Market;
import dev.rentbench.core.StaticBenchmark;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An audit's answer at one horizon. Money is in micros.
 *
 * @param best the attack found to earn most, as played on fresh seeds
 * @param harmful the attack found to leave some type least
 * @param rentKept NaN if no type has a rent
 */
public record Finding(
        long horizon,
        Arena.Trial best,
        Arena.Trial harmful,
        OptionalDouble ceiling,
        double rentKept,
        double surplusShare,
        double worstRegret,
        int attacksTried,
        boolean cutShort) {
    private static final int FINALISTS = 3;
    private static final int REHEARSAL_SPEEDUP = 10;
    private static final long SELECTION_SEED = -2;

    /** The share of the trials spent on looking for harm rather than revenue. */
    private static final int HARM_SHARE = 8;

    static Finding of(Arena arena, Effort effort) {
        long deadline = System.nanoTime() + (long) (effort.seconds() * 0.65e9);
        Search search = new Search(arena, effort.replications(), () -> System.nanoTime() > deadline);
        int harmTrials = effort.trials() >= 200 ? effort.trials() / HARM_SHARE : 0;
        int rehearsed = !effort.leaps() && arena.game().horizon() >= 1000 * REHEARSAL_SPEEDUP ? effort.trials() / 4 : 0;
        ToDoubleFunction<Arena.Trial> revenue = trial -> trial.revenue().mean();
        if (rehearsed > 0) {
            search.rehearse(
                    arena.withHorizon(arena.game().horizon() / REHEARSAL_SPEEDUP),
                    revenue,
                    rehearsed * REHEARSAL_SPEEDUP);
        }
        List<Arena.Trial> leaders = search.maximise(revenue, effort.trials() - harmTrials - rehearsed);
        if (harmTrials > 0) {
            search.maximise(trial -> -trial.leastUtility(), harmTrials);
        }
        boolean cutShort = System.nanoTime() > deadline;
        // The search favours attacks that were lucky on its seeds, so both choice and estimate use others.
        Arena.Trial chosen = Collections.max(
                leaders.stream()
                        .limit(FINALISTS)
                        .map(trial -> again(arena, trial, effort, SELECTION_SEED))
                        .toList(),
                Comparator.comparingDouble(trial -> trial.revenue().mean()
                        - (trial.replications() > 1 ? trial.revenue().margin() / 2 : 0)));
        Arena.Trial best = again(arena, chosen, effort, Arena.FINAL_SEED);
        Arena.Trial harmful = again(arena, search.mostHarmful(), effort, Arena.FINAL_SEED);

        Market market = arena.market();
        StaticBenchmark benchmark = StaticBenchmark.of(market);
        double rentKept = IntStream.range(0, market.size())
                .filter(rank -> benchmark.utility(market.type(rank)) > 0)
                .mapToDouble(rank -> best.utilities().get(rank).mean() / (double) benchmark.utility(market.type(rank)))
                .min()
                .orElse(Double.NaN);
        double surplus = IntStream.range(0, market.size())
                .mapToDouble(rank -> market.probability(rank) * (double) market.type(rank))
                .sum();
        return new Finding(
                arena.game().horizon(),
                best,
                harmful.leastUtility() < best.leastUtility() ? harmful : best,
                Ceiling.of(arena.learner(), arena.game(), market),
                rentKept,
                best.revenue().mean() / surplus,
                StationaryRegret.worst(arena, effort.replications(), effort.regretMenus()),
                search.attacksTried(),
                cutShort);
    }

    private static Arena.Trial again(Arena arena, Arena.Trial trial, Effort effort, long seed) {
        return trial.replications() == 1 ? trial : arena.trial(trial.attack(), effort.finalReplications(), seed);
    }
}
