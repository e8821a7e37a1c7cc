package dev.rentbench.audit.rules;

import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.search.AuditedGame;
import java.util.Optional;

/**
 * What a learner declares about its play, as far as test matches bear it out. An audit chooses its methods of search
 * and its proofs from this alone.
 *
 * @param rules the rules of a learner with a baseline, which then commits or eliminates
 * @param guard the rule of a learner that keeps within a spend cap and a utility floor
 * @param broken whether the learner declares something that a test match contradicts
 */
public record Declarations(Optional<RuledGame> rules, Optional<GuardRule> guard, boolean broken) {
    public static Declarations of(AuditedGame audited) {
        Optional<RuledGame> declared = RuledGame.declared(audited.learner(), audited.game(), audited.market());
        Optional<RuledGame> trusted = declared.filter(ruled -> RuleCheck.holds(audited, ruled));
        DeclaredGuard guard = DeclaredGuard.of(audited);
        return new Declarations(trusted, guard.rule(), !trusted.equals(declared) || guard.broken());
    }
}
