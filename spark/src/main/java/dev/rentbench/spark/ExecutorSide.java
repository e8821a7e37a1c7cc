package dev.rentbench.spark;

import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Plan;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.broadcast.Broadcast;

/** The code that runs on a Spark executor: it plays a bundle of tasks and returns their serialised results. */
final class ExecutorSide {
    /** Each experiment's plan, keyed by the ID of its broadcast, so that an executor builds a plan only once. */
    private static final Map<Long, Plan> PLANS = new ConcurrentHashMap<>();

    private ExecutorSide() {}

    static byte[] play(Broadcast<byte[]> planInputs, byte[] tasks) {
        Plan plan = PLANS.computeIfAbsent(
                planInputs.id(),
                id -> Messages.plan(
                        planInputs.value(), Catalogs.load(Thread.currentThread().getContextClassLoader(), List.of())));
        return Messages.results(Messages.tasks(tasks).stream()
                .map(task -> task.play(plan, periods -> {}))
                .toList());
    }
}
