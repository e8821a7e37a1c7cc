package dev.rentbench.cli;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditSettings;
import dev.rentbench.audit.AuditSubject;
import dev.rentbench.audit.saved.SavedHorizons;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Keys;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.process.ProcessFactory;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * The flags that set how an audit is done, and which share of rent it should find a horizon for.
 *
 * @param replications the value of {@code --replications}. An experiment file's key of that name does not count,
 *     because the few matches that suit a market without attacks would make the audit's figures needlessly rough
 */
record AuditFlags(
        Optional<Double> keep, double effort, Optional<Double> budgetSeconds, OptionalInt replications, int threads) {
    private static final int MOST_REPLICATIONS = 100_000_000;

    static final Parameter REPLICATIONS = Parameter.derived(
            Keys.REPLICATIONS.name(),
            "as many as the effort pays for, up to 128",
            "matches for each type behind each figure, and in each cell of an experiment");
    static final Parameter SEED = Parameter.defaulted(
            Keys.SEED.name(), Keys.SEED.fallback(), "the seed of those matches; the search does not depend on it");
    static final Parameter KEEP = Parameter.derived(
            "keep", "", "also find the horizon from which this share of the rent is proved to be kept, such as 0.9");
    static final Parameter EFFORT =
            Parameter.defaulted("effort", "1", "how much work the search does, as a multiple of the usual");
    static final Parameter BUDGET =
            Parameter.derived("budget", "no limit", "the seconds after which the search is cut short, with a warning");

    static AuditFlags read(Flags flags) {
        Setting root = flags.root();
        return new AuditFlags(
                root.find(KEEP).map(share -> share.number("a share above 0 and at most 1", x -> x > 0 && x <= 1)),
                root.get(EFFORT).number("from 0.001 to 1000", multiple -> multiple >= 1e-3 && multiple <= 1e3),
                root.find(BUDGET)
                        .map(given ->
                                given.number("a number of seconds above 0", seconds -> seconds > 0 && seconds < 1e9)),
                root.find(REPLICATIONS)
                        .map(given -> OptionalInt.of((int) given.whole(1, MOST_REPLICATIONS)))
                        .orElse(OptionalInt.empty()),
                flags.threads());
    }

    /**
     * Returns the settings of one learner's audit.
     *
     * @param sharedAmong how many audits share the time budget equally
     */
    AuditSettings settings(long seed, int sharedAmong) {
        return new AuditSettings(
                effort, budgetSeconds.map(seconds -> seconds / sharedAmong), replications, seed, threads);
    }

    /**
     * Creates an audit that saves its horizons in the output directory, and resumes from those that it finds there. Its
     * time budget starts to run now.
     */
    static Audit start(
            Catalog.Variant<LearnerFactory> learner,
            Population population,
            int actions,
            Catalogs catalogs,
            AuditSettings settings,
            AuditProgress progress) {
        List<ProcessFactory> processes = catalogs.processesOf(learner);
        AuditSubject subject = new AuditSubject(learner.entry(), population, actions, catalogs, !processes.isEmpty());
        SavedHorizons saved = new SavedHorizons(
                progress.directory(),
                subject,
                processes.stream().map(ProcessFactory::digest).collect(Collectors.joining(" ")),
                settings,
                progress.console()::warn);
        return new Audit(subject, settings, saved, progress);
    }
}
