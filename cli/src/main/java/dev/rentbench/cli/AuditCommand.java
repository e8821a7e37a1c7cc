package dev.rentbench.cli;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Effort;
import dev.rentbench.audit.Subject;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Horizons;
import dev.rentbench.experiments.plan.Keys;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.audit.AuditReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
            "keep", "", "also find the horizon from which this share of the rent is proved to be kept, such as 0.9");
    private static final Parameter EFFORT =
            Parameter.defaulted("effort", "1", "how much work the search does, as a multiple of the usual");
    private static final Parameter BUDGET =
            Parameter.derived("budget", "no limit", "the seconds after which the search is cut short, with a warning");

    @Mixin
    PluginFlag plugins = new PluginFlag();

    @Mixin
    OutFlag out = new OutFlag();

    @Option(names = "--json", description = "Print the audit as JSON.")
    boolean json;

    AuditCommand(Console console) {
        super(
                console,
                List.of(
                        LEARNER,
                        Keys.TYPES,
                        Keys.PRIOR,
                        Keys.ACTIONS,
                        Keys.HORIZONS,
                        Keys.MAX_PRICE,
                        KEEP,
                        EFFORT,
                        BUDGET));
    }

    @Override
    public Integer call() {
        Population population = Population.read(flags.all());
        int actions = population.actions(flags.all());
        Setting root = new Setting(flags.all(), Context.of(actions).in(population.money()));
        Catalogs catalogs = plugins.catalogs();
        Catalog.Entry<LearnerFactory> learner = catalogs.learners().configure(root.get(LEARNER));
        List<Long> horizons = Horizons.read(root.get(Keys.HORIZONS));
        Optional<Double> keep =
                root.find(KEEP).map(share -> share.number("a share above 0 and at most 1", x -> x > 0 && x <= 1));
        Optional<Double> budget = root.find(BUDGET)
                .map(given -> given.number("a number of seconds above 0", seconds -> seconds > 0 && seconds < 1e9));
        double effort = root.get(EFFORT).number("from 0.001 to 1000", multiple -> multiple >= 1e-3 && multiple <= 1e3);
        Audit audit = new Audit(new Subject(learner, population, actions, catalogs), effort, budget, this::announce);
        audit.checkCost(horizons);
        Path directory = out.create("audit");
        List<String> early = audit.warningsOfGame();
        console.warn(early);

        AuditResult result = audit.run(horizons, keep);
        console.warn(result.warnings().subList(early.size(), result.warnings().size()));
        AuditReport report = new AuditReport(result);
        console.out().print(json ? report.toJson() : report.toText());
        console.out().flush();
        OutputFile.write(directory.resolve("audit.json"), text -> text.write(report.toJson()));
        write(report.page(console.command()), directory.resolve("audit.html"));
        return Main.FINE;
    }

    private void announce(Effort effort) {
        String cost = "";
        if (effort.steps()) {
            double perPeriod = effort.secondsPerPeriod();
            cost = " This learner cannot leap: a match takes " + Figures.duration(perPeriod * (double) effort.horizon())
                    + ", so this takes up to about "
                    + Figures.duration(perPeriod * (effort.work() + effort.leastPeriods()))
                    + " (see --effort and --budget).";
        }
        console.note("T = " + Numbers.brief(effort.horizon()) + ": searching for attacks." + cost);
    }
}
