package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Checks that saving and restoring a learner does not change how it plays. One learner plays without interruption,
 * beside a twin that is saved and restored again and again.
 */
final class SavingChecks {
    private static final int MATCHES = 12;
    private static final long LONGEST_HORIZON = 50_000;

    /**
     * The learner is saved and restored in every period up to this one, because many learners treat their first periods
     * specially.
     */
    private static final int OPENING = 30;

    /**
     * After the opening periods, the learner is saved and restored once in this many periods. The number is prime, so
     * that the restores fall on every position of a learner's cycle of actions.
     */
    private static final int STRIDE = 53;

    private final LearnerFactory factory;

    SavingChecks(LearnerFactory factory) {
        this.factory = factory;
    }

    void playsOnFromItsSavedState() {
        for (int seed = 0; seed < GeneratedMatch.count(MATCHES); seed++) {
            compare(GeneratedMatch.of(seed, seed % 2 == 0, LONGEST_HORIZON), seed);
        }
    }

    private void compare(GeneratedMatch match, long seed) {
        Principal principal = match.principal();
        SplitMix64 chance = new SplitMix64(~seed);
        Player uninterrupted = new Player(match, seed);
        Player restarted = new Player(match, seed);
        for (long period = 1; period <= match.game().horizon(); period++) {
            long now = period;
            Supplier<String> where = () -> "restored, in period " + now + " of " + match;
            boolean due = period <= OPENING || period % STRIDE == 0;
            if (due) {
                restarted = restarted.restart(where);
            }
            int action = uninterrupted.learner.act(period);
            assertEquals(action, restarted.learner.act(period), where);
            if (due) {
                restarted = restarted.restart(where);
                assertEquals(uninterrupted.reports(), restarted.reports(), where);
            }
            int outcome = principal.mechanism(period).outcome(action, period, chance.nextLong());
            principal.observe(period, action);
            uninterrupted.learner.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
            restarted.learner.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
        }
    }

    private final class Player {
        private final GeneratedMatch match;
        private final SplitMix64 random;
        private final Learner learner;

        Player(GeneratedMatch match, long seed) {
            this.match = match;
            random = new SplitMix64(seed);
            learner = factory.create(new Agent(match.game(), match.type(), random));
        }

        /**
         * Saves this player's learner and restores it into a new one. The new learner is created with a different seed,
         * so anything that the old one drew at random on creation has to come from the saved state.
         */
        Player restart(Supplier<String> where) {
            Player fresh = new Player(match, -1);
            StateWriter out = new StateWriter();
            assertDoesNotThrow(() -> out.writeLearner(learner), where);
            assertDoesNotThrow(() -> new StateReader(out.toBytes()).readLearner(fresh.learner), where);
            fresh.random.restoreState(random.saveState());
            return fresh;
        }

        List<Object> reports() {
            return List.of(
                    learner.optOut(),
                    learner.sittingOut(),
                    IntStream.range(0, match.game().actions())
                            .mapToObj(learner::eliminatedAt)
                            .toList());
        }
    }
}
