package dev.rentbench.cli;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.choice.Shortlist;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.plan.Experiment;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.sweep.Workers;
import dev.rentbench.reports.run.RunReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Compares the learners of an experiment. It plays them against the experiment's principals and audits each one, which
 * gives the results that a recommendation is made from.
 */
record ShortlistAudit(
        PreparedExperiment prepared, AuditFlags options, AuditFiles files, Watchdog watchdog, Console console) {
    /** The number of learners is limited because each takes about half a minute to audit at each horizon. */
    private static final int MOST_LEARNERS = 100;

    /**
     * Throws if there are too many learners, or if an audit would take too long. Call it before any file is written.
     */
    void check() {
        Shortlist.checkSameMarket(experiment());
        if (learners().size() > MOST_LEARNERS) {
            throw new BadInputException("learners: " + learners().size() + " are more than the limit of "
                    + MOST_LEARNERS + " for one audit");
        }
        learners()
                .forEach(learner -> start(learner)
                        .checkCost(experiment().horizonsOf(learner), learners().size()));
    }

    /**
     * Plays the experiment's matches, and then audits each learner by searching for the seller that earns most from it.
     * Returns nothing if a match failed or the user stopped the run; the user has then already been told why.
     */
    Optional<Shortlist> run() throws InterruptedException {
        Path directory = files.directory();
        List<String> early = watchdog.watch(() -> start(learners().get(0)).warningsOfGame());
        console.warn(early);
        RunSummary played;
        try (Workers workers = new ThreadWorkers(prepared.plan(), options.threads())) {
            played = Sweeps.play(prepared, workers, directory, console, watchdog, results -> {
                RunSummary summary =
                        RunReport.write(results, Measure.ALL, directory).summary();
                ReportCommand.tellOfGaps(summary, console);
                return summary;
            });
        }
        if (played.finishedMatches() < played.description().matches()) {
            return Optional.empty();
        }
        List<String> warnings = new ArrayList<>(early);
        warnings.addAll(prepared.warnings());
        List<AuditResult> audits = new ArrayList<>();
        for (Experiment.LearnerEntry learner : learners()) {
            AuditResult result =
                    watchdog.watch(() -> start(learner).run(experiment().horizonsOf(learner), options.keep()));
            List<String> own = result.warnings().stream()
                    .skip(early.size())
                    .map(warning -> result.learner() + ": " + warning)
                    .toList();
            console.warn(own);
            warnings.addAll(own);
            files.writeAmongSeveral(learner.variant(), result);
            audits.add(result);
        }
        return Optional.of(new Shortlist(audits, played.pairings(), warnings));
    }

    private Audit start(Experiment.LearnerEntry learner) {
        return AuditFlags.start(
                learner.variant(),
                experiment().population(),
                experiment().actions(),
                prepared.catalogs(),
                options.settings(experiment().seed(), learners().size()),
                new AuditProgress(
                        console,
                        learner.entry().label() + ", ",
                        files.directory(),
                        soFar -> files.writeAmongSeveral(learner.variant(), soFar)));
    }

    private List<Experiment.LearnerEntry> learners() {
        return experiment().learners().stream()
                .filter(learner -> !experiment().horizonsOf(learner).isEmpty())
                .toList();
    }

    private Experiment experiment() {
        return prepared.plan().experiment();
    }
}
