package dev.rentbench.experiments.plan;

import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.prices.PriceLogFiles;
import dev.rentbench.experiments.results.BestFixed;
import dev.rentbench.experiments.results.RunDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A checked experiment with everything that is needed to play it, in this JVM or another, and to record where its
 * results came from.
 */
public record PreparedExperiment(
        ExperimentSource source, Catalogs catalogs, EngineChoice engine, PriceLogFiles priceLogs, Plan plan) {
    /**
     * Reads and checks the experiment and its price logs. Bad input throws here, before any match is played or any file
     * is written.
     */
    public static PreparedExperiment prepare(ExperimentSource source, Catalogs catalogs, EngineChoice engine) {
        PriceLogFiles priceLogs = new PriceLogFiles(source.directory());
        Plan plan = new Plan(Experiment.read(source.keys(), catalogs, priceLogs), catalogs, engine);
        return new PreparedExperiment(source, catalogs, engine, priceLogs, plan);
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(source.warnings());
        warnings.addAll(priceLogs.warnings());
        catalogs.processes().forEach(process -> process.warning().ifPresent(warnings::add));
        warnings.addAll(plan.warnings());
        return warnings;
    }

    /**
     * Returns the description of the run that is stored with its results. This also searches for the single action that
     * would earn the buyer most against each seller that does not react to it, which may take some time.
     */
    public RunDescription describe(String command, String productVersion) {
        Experiment experiment = plan.experiment();
        List<String> inputs = new ArrayList<>(priceLogs.inputs());
        catalogs.jars().forEach(jar -> inputs.add(jar.getFileName() + " has SHA-256 " + Digests.of(jar)));
        catalogs.processes().forEach(process -> inputs.add(process.describe()));
        List<String> warnings = warnings();
        Map<BestFixed.Key, BestFixed> bestFixed = BestFixedSearch.of(plan, warnings::add, BestFixedSearch.TIME_LIMIT);
        RunDescription.Origin origin = new RunDescription.Origin(
                source.title(),
                command,
                Yaml.block(source.keys()),
                experiment.seed(),
                inputs,
                warnings,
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
                bestFixed,
                experiment.entrants());
    }
}
