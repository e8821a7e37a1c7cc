package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import java.util.stream.IntStream;

/** Plays one seed on several threads at once, which shows any state that matches share. */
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
