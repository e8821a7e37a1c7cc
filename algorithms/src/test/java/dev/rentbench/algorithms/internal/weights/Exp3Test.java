package dev.rentbench.algorithms.internal.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Context;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Exp3Test {
    @ParameterizedTest
    @CsvSource({"exp3,1000", "exp3-printed,1000", "exp3,1e6", "exp3,1e-300", "exp3-printed,0.5"})
    void probabilitiesStayFiniteAndSumToOneAtAnyLearningRate(String name, String eta) {
        Exp3 learner = (Exp3) exp3(name, eta, 4);
        for (long period = 1; period <= 20_000; period++) {
            int action = learner.act(period);
            learner.observe(period, action, action % 2, action * 100_000L);
            assertThat(IntStream.range(0, 4)
                            .mapToDouble(learner.weights::probability)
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
}
