package dev.rentbench.bench.sweep;

import dev.rentbench.bench.experiment.Fixture;
import dev.rentbench.bench.experiment.Plan;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.internal.play.RuleViolation;
import dev.rentbench.reports.results.Played;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/**
 * Some replications of one cell, played by one worker.
 *
 * @param cell its position in the plan
 */
public record Task(int cell, List<Integer> replications) implements Serializable {
    /**
     * What came of a task.
     *
     * @param failures a message for each replication that threw
     */
    public record Result(Task task, List<Played> played, Map<Integer, String> failures) {}

    /** Plays the matches, telling {@code progress} the periods played in all of them. A failure stays in its match. */
    public Result play(Plan plan, LongConsumer progress) {
        Fixture fixture = plan.fixtures().get(cell);
        IntFunction<Seed> seeds = fixture.seeds();
        List<Played> played = new ArrayList<>();
        Map<Integer, String> failures = new TreeMap<>();
        for (int replication : replications) {
            long before = (played.size() + failures.size()) * fixture.cell().horizon();
            try {
                Seed seed = seeds.apply(replication);
                long start = System.nanoTime();
                MatchResult result =
                        fixture.engine().play(fixture.match(), seed, periods -> progress.accept(before + periods));
                played.add(new Played(replication, result, System.nanoTime() - start));
            } catch (Exception | LinkageError | AssertionError | VirtualMachineError e) {
                failures.put(replication, describe(e));
            }
        }
        return new Result(this, played, failures);
    }

    /** One line: what was thrown and where. */
    public static String describe(Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        boolean explained = failure instanceof RuleViolation || failure instanceof BadInputException;
        String text = explained
                ? String.valueOf(failure.getMessage())
                : failure + (trace.length == 0 ? "" : " in " + trace[0]);
        return text.replaceAll("\\p{Cc}+", " ");
    }
}
