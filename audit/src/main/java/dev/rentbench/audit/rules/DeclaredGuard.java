package dev.rentbench.audit.rules;

import dev.rentbench.algorithms.guard.DeclaresGuard;
import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import java.util.Optional;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Whether a factory's learners {@linkplain DeclaresGuard declare} that they are guards. The learners are asked, and not
 * the factory, so that a plug-in which only delegates to a guard needs no declaration of its own.
 *
 * @param rule the rule that the learners of every type declare for the audited game, if test matches bear it out
 * @param broken whether they all declare one rule and a test match contradicts it
 */
record DeclaredGuard(Optional<GuardRule> rule, boolean broken) {
    /** A factory may choose its learner at random, so it is asked with this many seeds for each type. */
    private static final int SEEDS = 64;

    private static final DeclaredGuard NONE = new DeclaredGuard(Optional.empty(), false);

    static DeclaredGuard of(AuditedGame audited) {
        Optional<GuardRule> first = declared(audited, audited.market().type(0), 0);
        if (first.isEmpty()) {
            return NONE;
        }
        for (int rank = 0; rank < audited.market().size(); rank++) {
            for (int seed = 0; seed < SEEDS; seed++) {
                if (!declared(audited, audited.market().type(rank), (long) rank * SEEDS + seed)
                        .equals(first)) {
                    return NONE;
                }
            }
        }
        double headroom = first.get().headroom();
        boolean holds = headroom >= 0 && headroom <= Guard.MOST_HEADROOM && GuardCheck.holds(audited, first.get());
        return new DeclaredGuard(holds ? first : Optional.empty(), !holds);
    }

    /**
     * Returns the rule that one new learner declares. A guard that was given another game or value than the audited
     * ones sets other limits than the proof assumes, so its rule does not count.
     */
    private static Optional<GuardRule> declared(AuditedGame audited, long type, long seed) {
        Learner learner = audited.learner().create(new Agent(audited.game(), type, new SplitMix64(seed)));
        return learner instanceof DeclaresGuard guard
                        && guard.guardedType() == type
                        && guard.guardRule().game().equals(audited.game())
                ? Optional.of(guard.guardRule())
                : Optional.empty();
    }
}
