package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Seed;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plays the same match with the same seed on several threads at once. The results can differ only if the matches share
 * mutable state or use randomness of their own.
 */
final class SeveralThreads {
    private SeveralThreads() {}

    static void assertSameResults(Match match) {
        Stream<MatchResult> results = IntStream.range(0, 8).mapToObj(i -> Engine.STEP.play(match, Seed.of("same")));
        assertEquals(1, results.parallel().distinct().count(), "distinct results from one seed");
    }
}
