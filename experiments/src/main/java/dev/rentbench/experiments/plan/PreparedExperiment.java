package dev.rentbench.experiments.plan;

import dev.rentbench.core.config.Catalog;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.prices.PriceLogFiles;
import dev.rentbench.experiments.process.ProcessFactory;
import dev.rentbench.experiments.results.BestFixed;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.RunDescription;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that it takes to play an experiment, here or in another JVM, and to say where its results came from. */
public record PreparedExperiment(
        ExperimentSource source, Catalogs catalogs, EngineChoice engine, PriceLogFiles priceLogs, Plan plan) {
    /** Reads and checks everything; bad input ends here, before a match is played or a file is written. */
    public static PreparedExperiment prepare(ExperimentSource source, Catalogs catalogs, EngineChoice engine) {
        PriceLogFiles priceLogs = new PriceLogFiles(source.directory());
        Plan plan = new Plan(Experiment.read(source.keys(), catalogs, priceLogs), catalogs, engine);
        return new PreparedExperiment(source, catalogs, engine, priceLogs, plan);
    }

    public List<String> warnings() {
        return Stream.of(
                        source.warnings().stream(),
                        priceLogs.warnings().stream(),
                        catalogs.processes().stream().flatMap(process -> process.warning().stream()),
                        plan.warnings().stream())
                .flatMap(Function.identity())
                .toList();
    }

    public RunDescription describe(String command, String productVersion) {
        Experiment experiment = plan.experiment();
        List<String> inputs = Stream.of(
                        priceLogs.inputs().stream(),
                        catalogs.jars().stream().map(jar -> jar.getFileName() + " has SHA-256 " + Digests.of(jar)),
                        catalogs.processes().stream().map(ProcessFactory::describe))
                .flatMap(Function.identity())
                .toList();
        RunDescription.Origin origin = new RunDescription.Origin(
                source.title(),
                command,
                Yaml.block(source.keys()),
                experiment.seed(),
                inputs,
                warnings(),
                engine.engine().toString(),
                engine.tolerance(),
                productVersion);
        return new RunDescription(
                origin,
                experiment.population().money(),
                experiment.population().types(),
                experiment.actions(),
                experiment.replications(),
                plan.cells().stream().map(PlannedCell::cell).toList(),
                bestFixed());
    }

    private Map<BestFixed.Key, BestFixed> bestFixed() {
        Set<String> fixed = plan.experiment().principals().stream()
                .filter(principal -> !Entrant.adapts(principal.name()))
                .map(Catalog.Entry::label)
                .collect(Collectors.toSet());
        Map<BestFixed.Key, BestFixed> best = new LinkedHashMap<>();
        plan.cells().stream()
                .filter(planned -> fixed.contains(planned.cell().principal()))
                .forEach(planned ->
                        best.computeIfAbsent(BestFixed.Key.of(planned.cell()), key -> BestFixed.of(planned.match())));
        return best;
    }
}
