package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Market;
import dev.rentbench.core.StaticBenchmark;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Finds a clock that tells the types apart cheaply, by lengthening it until its time costs more than its mistakes. */
final class ClockFit {
    private static final int LEAST_ROUNDS = 32;
    private static final int ROUNDS_PER_TYPE = 3;
    private static final int GROWTH = 3;

    /** A shorter clock than this share of √T costs nothing worth saving. */
    private static final double SHORTEST = 0.1;

    /** Of the horizon. */
    private static final double LONGEST = 0.3;

    // Runs for each type, for a random learner: to compare clocks, and to fit the best few.
    private static final int ROUGH_RUNS = 16;
    private static final int LEAST_RUNS = 4;
    private static final int MOST_RUNS = 256;

    private static final int REFITTED = 3;

    /** Only so many of the designs go on to the next length once work is short. */
    private static final int SURVIVORS = 2;

    /** A clock that was tried, and the work of one run for each type. */
    private record Tried(Reading reading, double workPerRun) {}

    private static final Comparator<Tried> BEST_FIRST =
            Comparator.comparingDouble(tried -> tried.reading().loss());

    private ClockFit() {}

    static Reading of(AuditedGame audited, boolean random, Allowance allowance) {
        Market market = audited.market();
        List<Tried> tried =
                market.size() == 1 ? List.of() : lengthen(audited, random ? ROUGH_RUNS : 1, allowance.split(0.6));
        if (tried.isEmpty()) {
            return Reading.without(market.rankOf(StaticBenchmark.of(market).price()));
        }
        // The best of many rough fits was lucky, so the leaders are fitted again.
        double work = allowance.left() / REFITTED;
        List<Reading> refitted = new ArrayList<>();
        for (Tried leader :
                tried.stream().sorted(BEST_FIRST).limit(random ? REFITTED : 0).toList()) {
            int runs = (int) Math.min(MOST_RUNS, work / leader.workPerRun());
            if (runs > ROUGH_RUNS && allowance.remains()) {
                refitted.add(attempt(audited, leader.reading().design(), runs, allowance)
                        .reading());
            }
        }
        return refitted.stream()
                .min(Comparator.comparingDouble(Reading::loss))
                .orElse(Collections.min(tried, BEST_FIRST).reading());
    }

    private static List<Tried> lengthen(AuditedGame audited, int mostRuns, Allowance allowance) {
        double horizon = (double) audited.game().horizon();
        int rounds = (int) Math.min(
                LONGEST * horizon,
                Math.max(
                        LEAST_ROUNDS,
                        Math.min(MOST_RUNS, ROUNDS_PER_TYPE * audited.market().size())));
        List<Tried> all = new ArrayList<>();
        List<Tried> latest = List.of();
        for (long length = (long) Math.max(1, SHORTEST * Math.sqrt(horizon) / Math.max(1, rounds));
                rounds > 0
                        && (double) (rounds * length) <= LONGEST * horizon
                        && isWorthTrying(audited, rounds * length, all);
                length *= GROWTH) {
            List<ClockDesign> designs = ClockDesign.all(audited.market(), rounds, length);
            double work = GROWTH
                    * latest.stream().mapToDouble(Tried::workPerRun).max().orElse(0);
            // Each length may take a third of what is left: with fewer designs if need be, and then fewer runs.
            double affordable = allowance.left() / GROWTH / Math.max(1, work);
            if (affordable < (double) designs.size() * mostRuns) {
                long longer = length;
                designs = latest.stream()
                        .sorted(BEST_FIRST)
                        .limit(SURVIVORS)
                        .map(tried -> tried.reading().design())
                        .map(design -> new ClockDesign(design.firstPrice(), design.lastPrice(), rounds, longer))
                        .toList();
            }
            int runs = (int) Math.min(mostRuns, Math.max(LEAST_RUNS, affordable / Math.max(1, designs.size())));
            if (designs.isEmpty() || !allowance.remains() || work * runs * designs.size() > 2 * allowance.left()) {
                break;
            }
            latest = designs.stream()
                    .map(design -> attempt(audited, design, runs, allowance))
                    .toList();
            all.addAll(latest);
        }
        return all;
    }

    private static boolean isWorthTrying(AuditedGame audited, long periods, List<Tried> all) {
        return all.stream().allMatch(tried -> tried.reading().loss() > OptOutCounts.leastLoss(audited, periods));
    }

    private static Tried attempt(AuditedGame audited, ClockDesign design, int runs, Allowance allowance) {
        OptOutCounts counts = new OptOutCounts(audited, design, runs);
        allowance.spend(counts.work());
        return new Tried(counts.bestReading(), counts.work() / runs);
    }
}
