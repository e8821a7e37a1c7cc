package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.Counts;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.results.Provenance;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Saves counts of work in the layout of JMH's JSON results, so that {@code compare} and {@code history} can read them.
 */
public final class WorkFile {
    /** Counts do not depend on the machine, so a history keeps one series of them for all machines. */
    private static final String MACHINE = "any machine";

    private WorkFile() {}

    /**
     * Writes the cases that did not fail. A match that was stopped has the work that it did until then, so that it
     * shows as slower. If there are no cases, this deletes any older file and returns false.
     */
    public static boolean save(WorkRun run, Provenance provenance, Path file) {
        List<ObjectNode> entries = run.counted().entrySet().stream()
                .filter(entry -> entry.getValue().failure().isEmpty())
                .map(entry ->
                        entry(WorkCase.named(entry.getKey()), entry.getValue().total()))
                .toList();
        if (entries.isEmpty()) {
            file.toFile().delete();
        } else {
            Jmh.save(entries, provenance.on(MACHINE), file);
        }
        return !entries.isEmpty();
    }

    private static ObjectNode entry(WorkCase match, Counts counts) {
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        entry.put("benchmark", "dev.rentbench.Work.match").put("mode", "work").put("threads", 1);
        ObjectNode params = entry.putObject("params");
        match.params().forEach(params::put);
        entry.putObject("primaryMetric").put("score", counts.work()).put("scoreUnit", "work/op");
        ObjectNode secondary = entry.putObject("secondaryMetrics");
        secondary.putObject("bytecodes").put("score", counts.bytecodes()).put("scoreUnit", "#/op");
        secondary.putObject("calls").put("score", counts.calls()).put("scoreUnit", "#/op");
        secondary.putObject("allocations").put("score", counts.allocations()).put("scoreUnit", "#/op");
        return entry;
    }
}
