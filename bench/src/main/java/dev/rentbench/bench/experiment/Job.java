package dev.rentbench.bench.experiment;

import dev.rentbench.bench.input.Digests;
import dev.rentbench.bench.input.Library;
import dev.rentbench.bench.input.PriceLogFiles;
import dev.rentbench.bench.input.Yaml;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.reports.results.Study;
import java.util.List;
import java.util.stream.Stream;

/** All that it takes to play an experiment, here or in another JVM, and to say where its results came from. */
public record Job(Draft draft, Library library, Engine engine, PriceLogFiles priceLogs, Plan plan) {
    /** Reads and checks everything; bad input ends here, before a match is played or a file is written. */
    public static Job prepare(Draft draft, Library library, Engine engine) {
        PriceLogFiles priceLogs = new PriceLogFiles(draft.directory());
        Plan plan = new Plan(Experiment.read(draft.keys(), library, priceLogs), library, engine);
        return new Job(draft, library, engine, priceLogs, plan);
    }

    public List<String> warnings() {
        return Stream.concat(priceLogs.warnings().stream(), plan.warnings().stream())
                .toList();
    }

    public Study study(String command, String productVersion) {
        Experiment experiment = plan.experiment();
        List<String> inputs = Stream.concat(
                        priceLogs.inputs().stream(),
                        library.jars().stream().map(jar -> jar.getFileName() + " has SHA-256 " + Digests.of(jar)))
                .toList();
        Study.Origin origin = new Study.Origin(
                draft.title(),
                command,
                Yaml.block(draft.keys()),
                experiment.seed(),
                inputs,
                warnings(),
                engine.toString(),
                productVersion);
        return new Study(
                origin,
                experiment.population().money(),
                experiment.population().types(),
                experiment.actions(),
                experiment.replications(),
                plan.fixtures().stream().map(Fixture::cell).toList());
    }
}
