package dev.rentbench.core.internal.play;

import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Outcome;

/** The rules of a period, as they read. */
public final class TextbookLoop implements PeriodLoop {
    @Override
    public void playChunk(Table table, int periods) {
        for (int i = 0; i < periods; i++) {
            long period = table.played() + 1;
            Mechanism mechanism = table.principal().mechanism(period);
            table.offer(mechanism, period);
            int action = table.learner().act(period);
            if (action < 0 || action >= table.game().actions()) {
                throw table.noSuchAction(action, period);
            }
            int outcome = mechanism.outcome(action, period, table.random().nextLong());
            table.ledger().record(action, 1, Outcome.won(outcome), Outcome.paid(outcome));
            table.learner().observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
            table.principal().observe(period, action);
            table.advance(1, action);
        }
    }
}
