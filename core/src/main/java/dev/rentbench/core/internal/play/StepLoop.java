package dev.rentbench.core.internal.play;

import dev.rentbench.core.Learner;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * The optimised loop over single periods. {@link StepLoops} loads copies of this class from its class file, so it must
 * have no nested classes, lambdas or fields.
 */
final class StepLoop implements PeriodLoop {
    @Override
    public void playChunk(MatchState match, int periods) {
        long end = match.played() + periods;
        Mechanism mechanism = match.principal().mechanism(match.played() + 1);
        while (match.played() < end) {
            match.offer(mechanism, match.played() + 1);
            mechanism = playWhileOffered(match, mechanism, end);
        }
    }

    /**
     * Plays single periods until period {@code end} has been played or the principal offers a different mechanism.
     * Returns the mechanism that the principal offered last.
     */
    private static Mechanism playWhileOffered(MatchState match, Mechanism mechanism, long end) {
        Learner learner = match.learner();
        Principal principal = match.principal();
        XoRoShiRo128PlusPlus random = match.random();
        long[] plays = match.ledger().playCounters();
        long period = match.played();
        long won = 0;
        long paid = 0;
        int action;
        Mechanism next = mechanism;
        do {
            period++;
            action = learner.act(period);
            if (action < 0 || action >= plays.length) {
                throw match.noSuchAction(action, period);
            }
            plays[action]++;
            int outcome = mechanism.outcome(action, period, random.nextLong());
            won += Outcome.won(outcome);
            paid += Outcome.paid(outcome);
            learner.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
            principal.observe(period, action);
        } while (period < end && (next = principal.mechanism(period + 1)) == mechanism);
        match.ledger().addTotals(won, paid);
        match.advance(period - match.played(), action);
        return next;
    }
}
