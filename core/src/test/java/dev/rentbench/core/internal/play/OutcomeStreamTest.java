package dev.rentbench.core.internal.play;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

class OutcomeStreamTest {
    @Property(seed = "1", tries = 50)
    void fillingGivesTheLibrarysValuesAndLeavesItsState(@ForAll long low, @ForAll @IntRange(max = 100) int count) {
        OutcomeStream stream = new OutcomeStream(low, 7);
        long[] bits = new long[count + 1];
        stream.fill(bits, count);
        bits[count] = stream.nextLong();

        assertThat(bits)
                .isEqualTo(new XoRoShiRo128PlusPlus(low, 7).longs(count + 1L).toArray());
    }
}
