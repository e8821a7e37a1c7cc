package dev.rentbench.spark;

import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Plan;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.broadcast.Broadcast;

/** What runs on an executor. */
final class ExecutorSide {
    private static final Map<Long, Plan> PLANS = new ConcurrentHashMap<>();

    private ExecutorSide() {}

    static byte[] play(Broadcast<byte[]> recipe, byte[] tasks) {
        Plan plan = PLANS.computeIfAbsent(
                recipe.id(),
                id -> Messages.plan(
                        recipe.value(), Catalogs.load(Thread.currentThread().getContextClassLoader(), List.of())));
        return Messages.results(Messages.tasks(tasks).stream()
                .map(task -> task.play(plan, periods -> {}))
                .toList());
    }
}
