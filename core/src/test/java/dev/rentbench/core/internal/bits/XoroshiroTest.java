package dev.rentbench.core.internal.bits;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

class XoroshiroTest {
    @Property(seed = "1", tries = 50)
    void givesCommonsRngsNumbersSinglyAndInBulk(@ForAll long low, @ForAll long high) {
        UniformRandomProvider expected = new XoRoShiRo128PlusPlus(low, high);
        Xoroshiro actual = new Xoroshiro(low, high);
        long[] bits = new long[100];
        actual.fill(bits, bits.length);
        assertThat(bits).containsExactly(expected.longs(bits.length).toArray());
        assertThat(actual.longs(10).toArray())
                .containsExactly(expected.longs(10).toArray());
    }
}
