package dev.rentbench.spark;

import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.sweep.Task;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.sweep.Workers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Plays tasks on Spark in small bundles, each submitted as a separate job. Results therefore reach the store as they
 * finish, and the driver holds only the bundles that are running. If an executor is lost, Spark plays its bundles
 * again.
 */
final class SparkWorkers implements Workers {
    private static final long BUNDLE_NANOS = 200_000_000;

    /** This many bundles are kept submitted for each core, so that executors which join late find work waiting. */
    private static final int QUEUED_PER_CORE = 4;

    private final JavaSparkContext context;
    private final Plan plan;
    private final Broadcast<byte[]> planInputs;
    private final ExecutorService submitters = Executors.newCachedThreadPool(ThreadWorkers::daemon);

    SparkWorkers(JavaSparkContext context, PreparedExperiment prepared) {
        this.context = context;
        plan = prepared.plan();
        planInputs = context.broadcast(Messages.planInputs(prepared));
    }

    @Override
    public int parallelism() {
        return context.defaultParallelism();
    }

    @Override
    public long taskNanos() {
        return BUNDLE_NANOS;
    }

    @Override
    public void play(Iterator<Task> tasks, Listener listener) throws InterruptedException {
        CompletionService<List<Task.Result>> bundles = new ExecutorCompletionService<>(submitters);
        int running = 0;
        while (tasks.hasNext() || running > 0) {
            for (; tasks.hasNext() && running < QUEUED_PER_CORE * parallelism(); running++) {
                List<Task> bundle = nextBundle(tasks);
                bundles.submit(() -> playRemotely(bundle));
            }
            try {
                bundles.take().get().forEach(listener::finished);
                running--;
            } catch (ExecutionException e) {
                throw new Workers.Lost("Spark gave up: "
                        + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                        + "; finished matches are kept");
            }
        }
    }

    @Override
    public void close() {
        submitters.shutdownNow();
        context.close();
    }

    private List<Task> nextBundle(Iterator<Task> tasks) {
        List<Task> bundle = new ArrayList<>();
        for (double nanos = 0; nanos < BUNDLE_NANOS && tasks.hasNext(); ) {
            Task task = tasks.next();
            bundle.add(task);
            nanos += task.guessedNanos(plan);
        }
        return bundle;
    }

    private List<Task.Result> playRemotely(List<Task> bundle) {
        // Spark serialises the lambda below, so the lambda must capture a local variable and not this object.
        Broadcast<byte[]> shared = planInputs;
        return Messages.results(context.parallelize(List.of(Messages.tasks(bundle)), 1)
                .map(bytes -> ExecutorSide.play(shared, bytes))
                .collect()
                .get(0));
    }
}
