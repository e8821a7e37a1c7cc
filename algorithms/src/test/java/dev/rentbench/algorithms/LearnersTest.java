package dev.rentbench.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.internal.lanes.ExponentialWeights;
import dev.rentbench.core.internal.lanes.WeightsLearner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @CsvSource({"exp3,1000", "exp3-printed,1000", "exp3,1e6", "exp3,1e-300", "exp3-printed,0.5"})
    void probabilitiesStayFiniteAndSumToOneAtAnyLearningRate(String name, String eta) {
        WeightsLearner learner = (WeightsLearner) exp3(name, eta, 4);
        for (long period = 1; period <= 20_000; period++) {
            int action = learner.act(period);
            learner.observe(period, action, action % 2, action * 100_000L);
            assertThat(IntStream.range(0, 4)
                            .mapToDouble(learner.weights()::probability)
                            .sum())
                    .isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void anActionWhoseWeightUnderflowedReturns() {
        ExponentialWeights weights = new ExponentialWeights(2, 1000, 0);
        weights.update(1, 500_000);
        // L(1) = 0.5 / 0.5, so its log weight is −1000. Action 0 now falls by 100 a play.
        for (int play = 0; play < 10; play++) {
            assertThat(weights.probability(1)).isLessThan(1e-40);
            weights.update(0, 100_000);
        }
        assertThat(weights.probability(1)).isCloseTo(0.5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "NaN", ".nan", "1e400"})
    void aSenselessLearningRateIsRefusedByValue(String eta) {
        assertThatThrownBy(() -> exp3("exp3", eta, 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("eta", eta);
    }

    private static Learner exp3(String name, String eta, int actions) {
        LearnerFactory factory = Learners.CATALOG
                .configure(Map.of("name", name, "eta", eta), Context.of(actions))
                .factory();
        return factory.create(new Agent(new Game(actions, 20_000), 400_000, new SplitMix64(1L)));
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
