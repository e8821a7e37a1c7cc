package dev.rentbench.audit.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferentialEvolutionTest {
    /** The function is 0.5 over nine tenths of the cube, and rises to 1 at (0.95, 0.3, 0.3) in the rest. */
    private static double hiddenPeak(List<Double> x) {
        return x.get(0) < 0.9
                ? 0.5
                : 1 - Math.abs(x.get(0) - 0.95) - Math.abs(x.get(1) - 0.3) - Math.abs(x.get(2) - 0.3);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void leavesAWideFlatRegionForANarrowPeak(long seed) {
        DifferentialEvolution.Member flat = new DifferentialEvolution.Member(0.5, List.of(0.1, 0.9, 0.9));

        List<DifferentialEvolution.Member> found = new DifferentialEvolution(
                        3, DifferentialEvolutionTest::hiddenPeak, seed)
                .maximise(List.of(flat), 20, 600, () -> true);

        assertThat(found.get(0).value()).isCloseTo(1, within(0.02));
    }
}
