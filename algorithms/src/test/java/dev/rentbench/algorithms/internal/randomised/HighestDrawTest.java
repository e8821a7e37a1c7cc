package dev.rentbench.algorithms.internal.randomised;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HighestDrawTest {
    /**
     * Each case is the size and mean of every Beta. The expected chances are integrals of Commons Statistics'
     * functions.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2000 0.6  3000 0.59",
                "200000 0.6  30 0.1  400 0.45  5000 0.56",
                "500 0.5  800 0.51  300 0.49  2000 0.505",
                "100000 0.6  60000 0.601  900 0.52",
                "40000 0.98  40 0.7"
            })
    void agreesWithExactIntegrationFarIntoTheTail(String betas) {
        double[] numbers = Pattern.compile(" +")
                .splitAsStream(betas)
                .mapToDouble(Double::parseDouble)
                .toArray();
        HighestDraw draws = new HighestDraw(numbers.length / 2);
        List<BetaDistribution> exact = new ArrayList<>();
        for (int i = 0; i < numbers.length; i += 2) {
            exact.add(BetaDistribution.of(numbers[i] * numbers[i + 1], numbers[i] * (1 - numbers[i + 1])));
            draws.setShapes(i / 2, numbers[i] * numbers[i + 1], numbers[i] * (1 - numbers[i + 1]));
        }
        draws.solve();

        for (int i = 0; i < exact.size(); i++) {
            double expected = chanceOfHighest(exact.get(i), exact);
            assertThat(draws.chances[i]).as("chance %d", i).isCloseTo(expected, within(0.03 * expected));
        }
    }

    private static double chanceOfHighest(BetaDistribution one, List<BetaDistribution> all) {
        int cells = 5000;
        return IntStream.range(0, cells)
                .mapToDouble(cell -> (cell + 0.5) / cells)
                .map(x -> all.stream()
                        .mapToDouble(beta -> beta.equals(one) ? beta.density(x) / cells : beta.cumulativeProbability(x))
                        .reduce(1, (a, b) -> a * b))
                .sum();
    }
}
