package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import java.util.stream.IntStream;

/**
 * Plays the same match with the same seed on several threads at once. The results can differ only if the matches share
 * mutable state or use randomness of their own.
 */
final class SeveralThreads {
    private SeveralThreads() {}

    static void assertSameResults(Match match) {
        assertEquals(
                1,
                IntStream.range(0, 8)
                        .parallel()
                        .mapToObj(i -> Engine.STEP.play(match, Seed.of("same")))
                        .distinct()
                        .count(),
                "distinct results from one seed");
    }
}
