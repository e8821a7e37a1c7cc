package dev.rentbench.cli;

import dev.rentbench.audit.Audit;
import dev.rentbench.audit.AuditSubject;
import dev.rentbench.audit.Effort;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.text.Figures;
import java.util.Optional;

/**
 * The flags that set how much work and time an audit may take, and which share of rent it should find a horizon for.
 */
record AuditFlags(Optional<Double> keep, double effort, Optional<Double> budgetSeconds) {
    static final Parameter KEEP = Parameter.derived(
            "keep", "", "also find the horizon from which this share of the rent is proved to be kept, such as 0.9");
    static final Parameter EFFORT =
            Parameter.defaulted("effort", "1", "how much work the search does, as a multiple of the usual");
    static final Parameter BUDGET =
            Parameter.derived("budget", "no limit", "the seconds after which the search is cut short, with a warning");

    static AuditFlags read(Setting root) {
        return new AuditFlags(
                root.find(KEEP).map(share -> share.number("a share above 0 and at most 1", x -> x > 0 && x <= 1)),
                root.get(EFFORT).number("from 0.001 to 1000", multiple -> multiple >= 1e-3 && multiple <= 1e3),
                root.find(BUDGET)
                        .map(given ->
                                given.number("a number of seconds above 0", seconds -> seconds > 0 && seconds < 1e9)));
    }

    /**
     * Creates an audit: a search for the seller that earns most from a learner. Its time budget starts to run now, and
     * it prints a note before it starts on each horizon (match length).
     *
     * @param sharedAmong how many audits share the time budget equally
     * @param prefix the text to put at the start of each note
     */
    Audit start(AuditSubject subject, int sharedAmong, String prefix, Console console) {
        return new Audit(
                subject,
                effort,
                budgetSeconds.map(seconds -> seconds / sharedAmong),
                planned -> console.note(prefix + announcement(planned)));
    }

    private static String announcement(Effort effort) {
        String cost = "";
        if (effort.steps()) {
            double perPeriod = effort.secondsPerPeriod();
            cost = " This learner cannot leap: a match takes " + Figures.duration(perPeriod * (double) effort.horizon())
                    + ", so this takes up to about "
                    + Figures.duration(perPeriod * (effort.work() + effort.leastPeriods()))
                    + " (see --effort and --budget).";
        }
        return "T = " + Numbers.brief(effort.horizon()) + ": searching for attacks." + cost;
    }
}
