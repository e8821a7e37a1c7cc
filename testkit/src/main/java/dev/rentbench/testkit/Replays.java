package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import java.util.stream.IntStream;

/** Checks that both contracts make. */
final class Replays {
    private Replays() {}

    static void assertSameOnSeveralThreads(Match match) {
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
