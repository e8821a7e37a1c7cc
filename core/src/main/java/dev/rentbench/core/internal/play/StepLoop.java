package dev.rentbench.core.internal.play;

import dev.rentbench.core.Learner;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** The tuned period loop. {@link StepLoops} copies this class, so it has no nested classes, lambdas or state. */
final class StepLoop implements PeriodLoop {
    @Override
    public void playChunk(Table table, int periods) {
        long end = table.played() + periods;
        Mechanism mechanism = table.principal().mechanism(table.played() + 1);
        while (table.played() < end) {
            table.offer(mechanism, table.played() + 1);
            mechanism = playWhileOffered(table, mechanism, end);
        }
    }

    /** Plays until period {@code end} or a change of mechanism, and returns the principal's latest mechanism. */
    private static Mechanism playWhileOffered(Table table, Mechanism mechanism, long end) {
        Learner learner = table.learner();
        Principal principal = table.principal();
        XoRoShiRo128PlusPlus random = table.random();
        long[] plays = table.ledger().playCounters();
        long period = table.played();
        long won = 0;
        long paid = 0;
        int action;
        Mechanism next = mechanism;
        do {
            period++;
            action = learner.act(period);
            if (action < 0 || action >= plays.length) {
                throw table.noSuchAction(action, period);
            }
            plays[action]++;
            int outcome = mechanism.outcome(action, period, random.nextLong());
            won += Outcome.won(outcome);
            paid += Outcome.paid(outcome);
            learner.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
            principal.observe(period, action);
        } while (period < end && (next = principal.mechanism(period + 1)) == mechanism);
        table.ledger().addTotals(won, paid);
        table.advance(period - table.played(), action);
        return next;
    }
}
