package dev.rentbench.spark;

import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.Experiment;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.StoryText;
import dev.rentbench.experiments.sweep.Task;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Serialises the messages between the Spark driver and its executors. They travel as byte arrays, because Spark may be
 * set to use the Kryo serialiser, which cannot handle records.
 */
final class Messages {
    /** What an executor needs to rebuild the plan. The price logs are included because executors may lack the files. */
    private record PlanInputs(Node keys, Context.PriceLogs logs, EngineChoice engine) implements Serializable {}

    /**
     * A serialisable form of {@link Task.Result}. {@code story} is the text of one match's record over time, or is
     * empty if none was recorded.
     */
    private record Result(Task task, List<Row> rows, Map<Integer, String> failures, String story)
            implements Serializable {}

    /**
     * A serialisable form of {@link PlayedMatch}. {@code triggeredAt} is the number of the auction after which the
     * learner stopped bidding for good, or 0 if it never did.
     */
    private record Row(
            int replication,
            List<Long> plays,
            long won,
            long paid,
            double regret,
            long triggeredAt,
            long leapt,
            long nanos)
            implements Serializable {
        static Row of(PlayedMatch played) {
            MatchResult result = played.result();
            return new Row(
                    played.replication(),
                    result.plays(),
                    result.won(),
                    result.paid(),
                    result.regret(),
                    result.triggeredAt().orElse(0),
                    result.leapt(),
                    played.nanos());
        }

        PlayedMatch played() {
            OptionalLong trigger = triggeredAt > 0 ? OptionalLong.of(triggeredAt) : OptionalLong.empty();
            return new PlayedMatch(replication, new MatchResult(plays, won, paid, regret, trigger, leapt), nanos);
        }
    }

    private Messages() {}

    static byte[] planInputs(PreparedExperiment prepared) {
        return write(
                new PlanInputs(prepared.source().keys(), prepared.priceLogs().readSoFar(), prepared.engine()));
    }

    static Plan plan(byte[] bytes, Catalogs catalogs) {
        PlanInputs planInputs = (PlanInputs) read(bytes);
        return new Plan(Experiment.read(planInputs.keys(), catalogs, planInputs.logs()), catalogs, planInputs.engine());
    }

    static byte[] tasks(List<Task> tasks) {
        return write(tasks.toArray(Task[]::new));
    }

    static List<Task> tasks(byte[] bytes) {
        return List.of((Task[]) read(bytes));
    }

    static byte[] results(List<Task.Result> results) {
        return write(results.stream()
                .map(result -> new Result(
                        result.task(),
                        result.played().stream().map(Row::of).toList(),
                        result.failures(),
                        result.story().map(StoryText::write).orElse("")))
                .toArray(Result[]::new));
    }

    static List<Task.Result> results(byte[] bytes) {
        return Arrays.stream((Result[]) read(bytes))
                .map(result -> new Task.Result(
                        result.task(),
                        result.rows().stream().map(Row::played).toList(),
                        result.failures(),
                        result.story().isEmpty() ? Optional.empty() : Optional.of(StoryText.read(result.story()))))
                .toList();
    }

    private static byte[] write(Serializable value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static Object read(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the driver and its executors have different builds of rentbench", e);
        }
    }
}
