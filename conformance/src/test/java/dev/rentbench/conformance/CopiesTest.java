package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Learner;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A principal may run a copy of the learner and show it actions that the copy did not choose, such as the real agent's.
 * These tests check that every learner still learns in that case.
 */
class CopiesTest {
    static List<String> learners() {
        return Learners.CATALOG.names();
    }

    @ParameterizedTest
    @MethodSource("learners")
    void aCopyLearnsFromTheActionsThatItIsShown(String name) {
        long horizon = 200_000;
        Match baited = Matches.of(name, "bait", 3, horizon, 400_000);
        long[] lateChoices = new long[3];
        CopyingPrincipalFactory teacher = (briefing, copies) -> {
            Learner copy = copies.create(400_000, new SplitMix64(1L));
            // Action 1 wins at a price of 0.5, and action 2 wins for free. Early in the match, the copy is shown action
            // 1 in every fiftieth period, whichever action it chose.
            for (long period = 1; period <= horizon; period++) {
                int chosen = copy.act(period);
                int shown = period % 50 == 0 && period < 10_000 ? 1 : chosen;
                copy.observe(period, shown, Integer.signum(shown), shown == 1 ? 500_000 : 0);
                lateChoices[chosen] += period > horizon - 1000 ? 1 : 0;
            }
            return baited.principal().create(briefing);
        };

        Engine.STEP.serving(new Match(baited.learner(), 400_000, teacher, baited.briefing()), 1);

        assertThat(lateChoices[2]).isGreaterThan(900);
    }
}
