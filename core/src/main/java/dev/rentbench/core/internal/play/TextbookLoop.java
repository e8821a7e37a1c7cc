package dev.rentbench.core.internal.play;

import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Outcome;

/**
 * Plays each period exactly as the rules of the game state it, with no optimisation. The faster loops are tested
 * against this one.
 */
public final class TextbookLoop implements PeriodLoop {
    @Override
    public void playChunk(MatchState match, int periods) {
        for (int i = 0; i < periods; i++) {
            long period = match.played() + 1;
            Mechanism mechanism = match.principal().mechanism(period);
            match.offer(mechanism, period);
            int action = match.learner().act(period);
            match.checkAction(action, period);
            int outcome = mechanism.outcome(action, period, match.random().nextLong());
            match.ledger().record(action, 1, Outcome.won(outcome), Outcome.paid(outcome));
            match.learner().observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
            match.principal().observe(period, action);
            match.advance(1, action);
        }
    }
}
