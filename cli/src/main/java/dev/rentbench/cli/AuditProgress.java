package dev.rentbench.cli;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Effort;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.text.Figures;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Prints a note as an audit reaches each horizon, and passes on its results so far.
 *
 * @param prefix the text to put at the start of each note
 * @param directory the audit's output directory
 */
record AuditProgress(Console console, String prefix, Path directory, Consumer<AuditResult> onAdvance)
        implements Audit.Listener {
    @Override
    public void starting(Effort effort) {
        String cost = "";
        if (effort.steps()) {
            double perPeriod = effort.secondsPerPeriod();
            cost = " This learner cannot leap: a match takes " + Figures.duration(perPeriod * (double) effort.horizon())
                    + ", so this takes up to about "
                    + Figures.duration(perPeriod * (effort.work() + effort.leastPeriods()))
                    + " (see --effort and --budget).";
        }
        console.note(prefix + "T = " + Numbers.brief(effort.horizon()) + ": searching for attacks." + cost);
    }

    @Override
    public void resumed(long horizon) {
        console.note(prefix + "T = " + Numbers.brief(horizon) + ": saved in " + directory + " already.");
    }

    @Override
    public void advanced(AuditResult soFar) {
        onAdvance.accept(soFar);
    }
}
