package dev.rentbench.cli;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.AuditSettings;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.Horizons;
import dev.rentbench.experiments.plan.Keys;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.reports.audit.AuditReport;
import dev.rentbench.reports.audit.ShortlistReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code audit} command, which audits one learner, or compares several and recommends one. */
@Command(
        name = "audit",
        description = {
            "Search for the principal that earns most from one learner, and say how much rent the learner keeps.",
            "Given an experiment or --learners, also play each learner in the experiment's market, and recommend one."
        },
        footer = {
            "  rentbench audit --learner ue-se-t --types 0.2,0.4 --prior 0.6,0.4 --horizons 1e8 --effort 0.1",
            "  rentbench audit examples/which-learner.yaml --horizons 1e5 --effort 0.1"
        })
final class AuditCommand extends Subcommand {
    private static final Parameter LEARNER = Parameter.required(
                    "learner", "a name, or a map such as {name: exp3, eta: 0.01}")
            .asList();

    /** The keys of an experiment that flags may replace. Two of them mean more to an audit, so their help differs. */
    private static final List<Parameter> EXPERIMENT_FLAGS = Keys.FLAGS.stream()
            .map(key -> Map.of(Keys.REPLICATIONS, AuditFlags.REPLICATIONS, Keys.SEED, AuditFlags.SEED)
                    .getOrDefault(key, key))
            .toList();

    @Parameters(
            arity = "0..1",
            paramLabel = "EXPERIMENT.yaml",
            description = "Learners to compare, and the principals that make up your market. Flags replace its keys.")
    @Nullable
    Path file;

    @Mixin
    PluginFlag plugins = new PluginFlag();

    @Mixin
    OutFlag out = new OutFlag();

    @Option(names = "--json", description = "Print the audit as JSON.")
    boolean json;

    AuditCommand(Console console) {
        super(
                console,
                Stream.of(
                                List.of(LEARNER),
                                EXPERIMENT_FLAGS,
                                List.of(AuditFlags.KEEP, AuditFlags.EFFORT, AuditFlags.BUDGET),
                                List.of(Flags.THREADS, Watchdog.PATIENCE))
                        .flatMap(List::stream)
                        .toList());
    }

    @Override
    public Integer call() throws InterruptedException {
        return file == null && flags.root().find(Keys.LEARNERS).isEmpty() ? auditOne() : auditSeveral();
    }

    private int auditOne() throws InterruptedException {
        if (flags.root().find(Keys.PRINCIPALS).isPresent()) {
            throw flags.root().get(Keys.PRINCIPALS).error("goes with --learners or an experiment file");
        }
        Population population = Population.read(flags.all());
        int actions = population.actions(flags.all());
        Setting root = new Setting(flags.all(), Context.of(actions).in(population.money()));
        Catalogs catalogs = plugins.catalogs();
        Catalog.Variant<LearnerFactory> learner = catalogs.learners().read(root.get(LEARNER));
        List<Long> horizons = Horizons.read(root.get(Keys.HORIZONS));
        AuditFlags options = AuditFlags.read(flags);
        AuditSettings settings = options.settings(root.get(AuditFlags.SEED).whole(Long.MIN_VALUE, Long.MAX_VALUE), 1);
        Watchdog watchdog = Watchdog.of(root, options.budgetSeconds(), console);
        AuditFiles files = new AuditFiles(out.orUnderResults("audit"), console);
        AuditProgress progress =
                new AuditProgress(console, "", files.directory(), soFar -> files.writeAlone(learner, soFar));
        Audit audit = watchdog.watch(() -> {
            Audit started = AuditFlags.start(learner, population, actions, catalogs, settings, progress);
            started.checkCost(horizons, 1);
            return started;
        });
        OutputFile.createDirectory(files.directory());
        List<String> early = audit.warningsOfGame();
        console.warn(early);

        AuditResult result = watchdog.watch(() -> audit.run(horizons, options.keep()));
        console.warn(result.warnings().subList(early.size(), result.warnings().size()));
        AuditReport report = new AuditReport(result);
        print(json ? report.toJson() : report.toText());
        files.writeAlone(learner, result);
        console.note("Wrote " + files.page());
        return Main.FINE;
    }

    private int auditSeveral() throws InterruptedException {
        if (flags.root().find(LEARNER).isPresent()) {
            throw flags.root()
                    .get(LEARNER)
                    .error("goes with neither an experiment file nor --learners; list it in --learners");
        }
        Map<String, Node> keys = flags.given(EXPERIMENT_FLAGS);
        ExperimentSource source =
                file == null ? ExperimentSource.ofBareFlags("audit", keys) : ExperimentSource.ofFile(file, keys);
        AuditFlags options = AuditFlags.read(flags);
        Watchdog watchdog = Watchdog.of(flags.root(), options.budgetSeconds(), console);
        PreparedExperiment prepared = watchdog.watch(() -> PreparedExperiment.prepare(
                source.orElse(Keys.PRINCIPALS, List.of("myerson")), plugins.catalogs(), flags.engine()));
        AuditFiles files = new AuditFiles(out.orUnderResults(source.title()), console);
        ShortlistAudit audit = new ShortlistAudit(prepared, options, files, watchdog, console);
        watchdog.watch(Executors.callable(audit::check));
        OutputFile.createDirectory(files.directory());
        Optional<ShortlistReport> finished = audit.run().map(ShortlistReport::new);
        finished.ifPresent(report -> {
            print(json ? report.toJson() : report.toText());
            files.writeJson(report.toJson());
            write(report.page(console.command()), files.page());
        });
        return finished.isPresent() ? Main.FINE : Main.FAILED;
    }

    private void print(String results) {
        console.out().print(results);
        console.out().flush();
    }
}
