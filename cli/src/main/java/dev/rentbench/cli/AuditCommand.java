package dev.rentbench.cli;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Effort;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.plan.Horizons;
import dev.rentbench.experiments.plan.Keys;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.audit.AuditReport;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        description =
                "Search for the principal that earns most from one learner, and say how much rent the learner keeps.",
        footer = "  rentbench audit --learner ue-se-t --types 0.2,0.4 --prior 0.6,0.4 --horizons 1e8")
final class AuditCommand extends Subcommand {
    private static final Parameter LEARNER = Parameter.required(
                    "learner", "a name, or a map such as {name: exp3, eta: 0.01}")
            .asList();
    private static final Parameter KEEP = Parameter.derived(
            "keep", "", "also find the horizon from which this share of the rent is kept, such as 0.9");
    private static final Parameter BUDGET = Parameter.derived(
            "budget",
            Audit.STEPPING_BUDGET + ", and no limit for a learner that leaps",
            "the seconds that the audit may take");

    @Mixin
    PluginFlag plugins = new PluginFlag();

    @Mixin
    OutFlag out = new OutFlag();

    @Option(names = "--json", description = "Print the audit as JSON.")
    boolean json;

    AuditCommand(Console console) {
        super(
                console,
                List.of(LEARNER, Keys.TYPES, Keys.PRIOR, Keys.ACTIONS, Keys.HORIZONS, Keys.MAX_PRICE, KEEP, BUDGET));
    }

    @Override
    public Integer call() {
        Population population = Population.read(flags.all());
        int actions = population.actions(flags.all());
        Setting root = new Setting(flags.all(), Context.of(actions).in(population.money()));
        Catalog.Entry<LearnerFactory> learner = plugins.catalogs().learners().configure(root.get(LEARNER));
        List<Long> horizons = Horizons.read(root.get(Keys.HORIZONS));
        Optional<Double> keep =
                root.find(KEEP).map(share -> share.number("a share above 0 and at most 1", x -> x > 0 && x <= 1));
        Optional<Double> budget = root.find(BUDGET)
                .map(given -> given.number("a number of seconds above 0", seconds -> seconds > 0 && seconds < 1e9));
        List<String> warnings = actions > population.types().size()
                ? List.of()
                : List.of("the paper's theorems assume at least "
                        + (population.types().size() + 1) + " actions for "
                        + population.types().size() + " types; with " + actions
                        + ", the principal has less room to screen");
        Audit audit = new Audit(learner, population, actions, budget, this::announce);
        audit.checkBudget(horizons, keep.isPresent());
        Path directory = out.create("audit");
        console.warn(warnings);

        List<Finding> asked = audit.at(horizons, keep.isPresent());
        Optional<Audit.Protection> protection = keep.map(share -> audit.protection(share, Collections.max(horizons)));
        console.warn(audit.warnings());
        AuditReport report = new AuditReport(new AuditResult(
                learner.label(),
                population,
                actions,
                asked,
                audit.findings(),
                protection,
                Stream.concat(warnings.stream(), audit.warnings().stream()).toList()));
        console.out().print(json ? report.toJson() : report.toText());
        console.out().flush();
        OutputFile.write(directory.resolve("audit.json"), text -> text.write(report.toJson()));
        write(report.page(console.command()), directory.resolve("audit.html"));
        return Main.FINE;
    }

    private void announce(long horizon, Effort effort) {
        String cost = effort.leaps()
                ? ""
                : " This learner cannot leap: a match takes " + Figures.duration(effort.matchSeconds())
                        + ", so this takes up to " + Figures.duration(effort.seconds()) + " (see --budget).";
        console.note("T = " + Numbers.brief(horizon) + ": trying up to "
                + Figures.count(effort.trials(), "attack", "attacks") + "." + cost);
    }
}
