package dev.rentbench.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;

class LearnersTest {
    @Test
    void roundRobinStartsAtOneAndPassesStartAtZero() {
        assertThat(firstActions("ue", 6)).containsExactly(1, 2, 0, 1, 2, 0);
        assertThat(firstActions("ue-se-t", 6)).containsExactly(1, 2, 0, 1, 2, 0);
        assertThat(firstActions("se", 6)).containsExactly(0, 1, 2, 0, 1, 2);
        assertThat(firstActions("kl-ucb", 9)).containsExactly(1, 2, 0, 0, 1, 2, 0, 1, 2);
        assertThat(firstActions("ucb", 9)).containsExactly(1, 2, 0, 0, 1, 2, 0, 1, 2);
    }

    @Test
    void learnersDeclareTheirFirstPhase() {
        Game game = new Game(3, 1_000_000);
        // N = ⌈1e4 · 13.8155^(1/3)⌉ = 23,996 and m = 1,000.
        assertThat(Learners.named("ue").baseline(game)).isEqualTo(new Baseline(3 * 23_996, 0));
        assertThat(Learners.named("ue-t").baseline(game).radius()).isCloseTo(33_933.5, within(0.1));
        assertThat(Learners.named("ue-se-t").baseline(game).periods()).isEqualTo(3000);
        assertThat(Learners.named("se").baseline(game)).isEqualTo(Baseline.NONE);
    }

    @Test
    void theTightLearnerDeclaresTheRadiiOfItsProofs() {
        Rules rules = ((DeclaresRules) Learners.named("ue-se-t-tight")).rules(new Game(3, 1_000_000), 400_000);

        // m = 18,000 and δ = 0.001, so r = √(ln 8,000 / 36,000). T is 6 doublings from m: 0.9·√(ln 24,000 / 1.94).
        assertThat(rules.baselinePeriods(new Game(3, 1_000_000))).isEqualTo(36_000);
        assertThat(rules.trigger().orElseThrow().allocation().ofMean(1)).isCloseTo(15_800.1, within(0.1));
        assertThat(rules.trigger().orElseThrow().payment().ofMean(1_000_000)).isCloseTo(7900.1, within(0.1));
        assertThat(rules.elimination().orElseThrow().ofMean(100)).isCloseTo(205_209, within(1.0));
    }

    @Test
    void aBidderCanAskWhyItsLearnerOptedOut() {
        Learner learner = Learners.named("ue-t").create(new Agent(new Game(2, 1_000_000), 400_000, new SplitMix64(1L)));
        for (long period = 1; learner.optOut().isEmpty(); period++) {
            int action = learner.act(period);
            learner.observe(period, action, action, action * (period <= 2 * 23_996 ? 100_000L : 400_000L));
        }
        // 0.3 ≥ ρ(N) + ρ(s) from s = 27.631 / (0.3 − 0.0339335)² = 390.3.
        assertThat(learner.optOut().orElseThrow().period()).isEqualTo(2 * 23_996 + 391);
        assertThat(learner.optOut().orElseThrow().reason()).contains("action 1's mean payment", "0.100000", "0.400000");
        assertThat(learner.eliminatedAt(0)).hasValue(2 * 23_996);
    }

    private static List<Integer> firstActions(String name, int periods) {
        Learner learner = Learners.named(name).create(new Agent(new Game(3, 1000), 0, new SplitMix64(1L)));
        List<Integer> actions = new ArrayList<>();
        for (long period = 1; period <= periods; period++) {
            int action = learner.act(period);
            actions.add(action);
            learner.observe(period, action, 0, 0);
        }
        return actions;
    }
}
