package dev.rentbench.cli;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.AuditSubject;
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
import dev.rentbench.reports.page.Page;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

    /**
     * These flags set up matches against the user's own choice of sellers, which an audit plays only when it compares
     * several learners. They are refused in an audit of a single {@code --learner}.
     */
    private static final List<Parameter> OF_EXPERIMENTS = List.of(Keys.PRINCIPALS, Keys.REPLICATIONS, Keys.SEED);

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
                                Keys.FLAGS,
                                List.of(AuditFlags.KEEP, AuditFlags.EFFORT, AuditFlags.BUDGET, Watchdog.PATIENCE))
                        .flatMap(List::stream)
                        .toList());
    }

    @Override
    public Integer call() throws InterruptedException {
        return file == null && flags.root().find(Keys.LEARNERS).isEmpty() ? auditOne() : auditSeveral();
    }

    private int auditOne() throws InterruptedException {
        for (Parameter parameter : OF_EXPERIMENTS) {
            if (flags.root().find(parameter).isPresent()) {
                throw flags.root().get(parameter).error("goes with --learners or an experiment file");
            }
        }
        Population population = Population.read(flags.all());
        int actions = population.actions(flags.all());
        Setting root = new Setting(flags.all(), Context.of(actions).in(population.money()));
        Catalogs catalogs = plugins.catalogs();
        Catalog.Variant<LearnerFactory> learner = catalogs.learners().read(root.get(LEARNER));
        boolean runsAsProcess = !catalogs.processesOf(learner).isEmpty();
        List<Long> horizons = Horizons.read(root.get(Keys.HORIZONS));
        AuditFlags options = AuditFlags.read(root);
        Watchdog watchdog = Watchdog.of(root, options.budgetSeconds(), console);
        Audit audit = watchdog.watch(() -> {
            Audit started = options.start(
                    new AuditSubject(learner.entry(), population, actions, catalogs, runsAsProcess), 1, "", console);
            started.checkCost(horizons, 1);
            return started;
        });
        Path directory = out.create("audit");
        List<String> early = audit.warningsOfGame();
        console.warn(early);

        AuditResult result = watchdog.watch(() -> audit.run(horizons, options.keep()));
        console.warn(result.warnings().subList(early.size(), result.warnings().size()));
        AuditReport report = new AuditReport(result);
        return publish(report.toText(), report.toJson(), report.page(console.command()), directory);
    }

    private int auditSeveral() throws InterruptedException {
        if (flags.root().find(LEARNER).isPresent()) {
            throw flags.root()
                    .get(LEARNER)
                    .error("goes with neither an experiment file nor --learners; list it in --learners");
        }
        Map<String, Node> keys = flags.given(Keys.FLAGS);
        ExperimentSource source =
                file == null ? ExperimentSource.ofBareFlags("audit", keys) : ExperimentSource.ofFile(file, keys);
        AuditFlags options = AuditFlags.read(flags.root());
        Watchdog watchdog = Watchdog.of(flags.root(), options.budgetSeconds(), console);
        PreparedExperiment prepared = watchdog.watch(() -> PreparedExperiment.prepare(
                source.orElse(Keys.PRINCIPALS, List.of("myerson")), plugins.catalogs(), flags.engine()));
        ShortlistAudit audit = new ShortlistAudit(prepared, options, watchdog, console);
        watchdog.watch(Executors.callable(audit::check));
        Path directory = out.create(source.title());
        return audit.run(directory, flags.threads())
                .map(ShortlistReport::new)
                .map(report -> publish(report.toText(), report.toJson(), report.page(console.command()), directory))
                .orElse(Main.FAILED);
    }

    private int publish(String text, String asJson, Page page, Path directory) {
        console.out().print(json ? asJson : text);
        console.out().flush();
        OutputFile.write(directory.resolve("audit.json"), written -> written.write(asJson));
        write(page, directory.resolve("audit.html"));
        return Main.FINE;
    }
}
