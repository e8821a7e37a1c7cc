package dev.rentbench.algorithms.internal.randomised;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

class BetaSamplerTest {
    @Property(seed = "1", tries = 2000)
    void givesTheSameBitsAsCommonsRng(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] shapes = random.doubles(2, -2, 13)
                .map(decades -> Math.ceil(Math.pow(10, decades)))
                .toArray();
        ContinuousSampler library = ChengBetaSampler.of(new SplitMix64(seed), shapes[0], shapes[1]);
        BetaSampler ours = new BetaSampler(new SplitMix64(seed));
        ours.setShapes(shapes[0], shapes[1]);

        assertThat(DoubleStream.generate(ours::sample).limit(300).toArray())
                .isEqualTo(library.samples(300).toArray());
    }
}
