package dev.rentbench.audit.methods;

import dev.rentbench.audit.rules.Declarations;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Trials;
import dev.rentbench.core.spi.attack.AttackFamily;
import java.util.List;
import java.util.OptionalLong;

/**
 * What every method of search is given.
 *
 * @param game the game in which attacks are compared
 * @param random whether a match is a noisy sample, because the learner is random or is tau-leapt
 * @param effort the effort asked for, as a multiple of the default
 * @param toldAt the first period in which two types were seen to play differently, if they ever were
 * @param pluggedIn the families of attacks that plug-ins add
 * @param trials plays attacks in {@code game}, and remembers them for the audit
 */
public record SearchContext(
        AuditedGame game,
        boolean random,
        double effort,
        Declarations declared,
        OptionalLong toldAt,
        List<AttackFamily> pluggedIn,
        Trials trials,
        Deadline deadline) {
    /**
     * Returns whether the time is up and there is an attack to report, so that a method may skip even its first
     * matches.
     */
    boolean mayStop() {
        return trials.bestRevenue() > 0 && deadline.cutsShort();
    }
}
