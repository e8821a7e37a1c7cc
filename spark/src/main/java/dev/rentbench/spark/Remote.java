package dev.rentbench.spark;

import dev.rentbench.bench.experiment.Plan;
import dev.rentbench.bench.input.Library;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.broadcast.Broadcast;

/** What runs on an executor. */
final class Remote {
    private static final Map<Long, Plan> PLANS = new ConcurrentHashMap<>();

    private Remote() {}

    static byte[] play(Broadcast<byte[]> recipe, byte[] tasks) {
        Plan plan = PLANS.computeIfAbsent(
                recipe.id(),
                id -> Wire.plan(
                        recipe.value(), Library.load(Thread.currentThread().getContextClassLoader(), List.of())));
        return Wire.results(Wire.tasks(tasks).stream()
                .map(task -> task.play(plan, periods -> {}))
                .toList());
    }
}
