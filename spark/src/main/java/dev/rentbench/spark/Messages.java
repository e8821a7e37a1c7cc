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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** What passes between the driver and its executors. It goes as bytes, because Kryo cannot take records. */
final class Messages {
    /** The experiment as written, with its price logs already read. */
    private record Recipe(Node keys, Context.PriceLogs logs, EngineChoice engine) implements Serializable {}

    private record Tasks(List<Task> tasks) implements Serializable {}

    private record Results(List<Result> results) implements Serializable {}

    private record Result(Task task, List<Row> rows, Map<Integer, String> failures, String story)
            implements Serializable {}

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
            return new PlayedMatch(
                    replication,
                    new MatchResult(
                            plays,
                            won,
                            paid,
                            regret,
                            LongStream.of(triggeredAt)
                                    .filter(period -> period > 0)
                                    .findFirst(),
                            leapt),
                    nanos);
        }
    }

    private Messages() {}

    static byte[] recipe(PreparedExperiment prepared) {
        return write(new Recipe(prepared.source().keys(), prepared.priceLogs().readSoFar(), prepared.engine()));
    }

    static Plan plan(byte[] bytes, Catalogs catalogs) {
        Recipe recipe = (Recipe) read(bytes);

        return new Plan(Experiment.read(recipe.keys(), catalogs, recipe.logs()), catalogs, recipe.engine());
    }

    static byte[] tasks(List<Task> tasks) {
        return write(new Tasks(tasks));
    }

    static List<Task> tasks(byte[] bytes) {
        return ((Tasks) read(bytes)).tasks();
    }

    static byte[] results(List<Task.Result> results) {
        return write(new Results(results.stream()
                .map(result -> new Result(
                        result.task(),
                        result.played().stream().map(Row::of).toList(),
                        result.failures(),
                        result.story().map(StoryText::write).orElse("")))
                .toList()));
    }

    static List<Task.Result> results(byte[] bytes) {
        return ((Results) read(bytes))
                .results().stream()
                        .map(result -> new Task.Result(
                                result.task(),
                                result.rows().stream().map(Row::played).toList(),
                                result.failures(),
                                Optional.of(result.story())
                                        .filter(text -> !text.isEmpty())
                                        .map(StoryText::read)))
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
