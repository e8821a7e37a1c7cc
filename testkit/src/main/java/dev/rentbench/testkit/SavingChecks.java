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

/** Plays a learner beside one that is saved and restored again and again. */
final class SavingChecks {
    private static final int MATCHES = 12;
    private static final long LONGEST_HORIZON = 50_000;

    /** Up to this period it is restored in every one, since openings have rules of their own. */
    private static final int OPENING = 30;

    /** Then once in so many: a prime, so as to fall on every place in a cycle. */
    private static final int STRIDE = 53;

    private final LearnerFactory factory;

    SavingChecks(LearnerFactory factory) {
        this.factory = factory;
    }

    void playsOnFromItsSavedState() {
        for (int seed = 0; seed < MATCHES; seed++) {
            compare(GeneratedMatch.of(seed, seed % 2 == 0, LONGEST_HORIZON), seed);
        }
    }

    private void compare(GeneratedMatch match, long seed) {
        Principal principal = match.principal();
        SplitMix64 chance = new SplitMix64(~seed);
        Player steady = new Player(match, seed);
        Player restarted = new Player(match, seed);
        for (long period = 1; period <= match.game().horizon(); period++) {
            long now = period;
            Supplier<String> where = () -> "restored, in period " + now + " of " + match;
            boolean due = period <= OPENING || period % STRIDE == 0;
            if (due) {
                restarted = restarted.restart(where);
            }
            int action = steady.learner.act(period);
            assertEquals(action, restarted.learner.act(period), where);
            if (due) {
                restarted = restarted.restart(where);
                assertEquals(steady.reports(), restarted.reports(), where);
            }
            int outcome = principal.mechanism(period).outcome(action, period, chance.nextLong());
            principal.observe(period, action);
            steady.learner.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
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

        /** With another seed, so that what a learner drew at its creation must come from its state. */
        Player restart(Supplier<String> where) {
            Player fresh = new Player(match, -1);
            assertDoesNotThrow(
                    () -> {
                        StateWriter out = new StateWriter();
                        out.writeLearner(learner);
                        new StateReader(out.toBytes()).readLearner(fresh.learner);
                    },
                    where);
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
