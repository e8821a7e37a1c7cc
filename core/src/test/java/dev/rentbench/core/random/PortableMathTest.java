package dev.rentbench.core.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PortableMathTest {
    @Property(seed = "1", tries = 3000)
    void agreesWithStrictMath(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double x = Math.copySign(Math.pow(10, random.nextDouble(-20, 2.85)), random.nextDouble(-1, 1));
        double positive = StrictMath.exp(x);

        assertThat(PortableMath.exp(x)).isCloseTo(positive, within(1e-12 * positive));
        assertThat(PortableMath.log(positive)).isCloseTo(StrictMath.log(positive), within(1e-12 * Math.abs(x)));
        assertThat(PortableMath.log1p(StrictMath.expm1(x / 100))).isCloseTo(x / 100, within(1e-12 * Math.abs(x)));
    }

    @Test
    void theEndsOfTheRangeAreThoseOfTheFunctions() {
        assertThat(DoubleStream.of(0, -709, 709, Double.NEGATIVE_INFINITY).map(PortableMath::exp))
                .containsExactly(1.0, 0.0, Double.POSITIVE_INFINITY, 0.0);
        assertThat(DoubleStream.of(1, 0, Double.POSITIVE_INFINITY).map(PortableMath::log))
                .containsExactly(0.0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        assertThat(List.of(PortableMath.exp(Double.NaN), PortableMath.log(-1))).allMatch(value -> value.isNaN());
    }
}
