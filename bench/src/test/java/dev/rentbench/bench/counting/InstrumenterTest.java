package dev.rentbench.bench.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.rentbench.bench.fixtures.Counted;
import java.io.IOException;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The expected counts are derived by hand, in the comments of {@link Counted}. */
@ResourceLock(CasesTest.COUNTERS)
class InstrumenterTest {
    private final CountingLoader loader = new CountingLoader(CasesTest.classPath(), List.of());

    @AfterEach
    void close() throws IOException {
        loader.close();
    }

    @Test
    void aLoopCountsEachBytecodeThatItRuns() throws ReflectiveOperationException {
        for (int n : new Random(1).ints(20, 0, 10_000).toArray()) {
            assertThat(count("loop", n)).containsExactly(entry("Counted.loop", new Counts(9L * n + 9, 0, 0, 0)));
            assertThat(method("loop").applyAsInt(n)).isEqualTo(n * (n - 1) / 2);
        }
    }

    @Test
    void aSwitchCountsOnlyTheCasesThatItEnters() throws ReflectiveOperationException {
        assertThat(count("select", 1)).containsValue(new Counts(5, 0, 0, 0));
        assertThat(count("select", 2)).containsValue(new Counts(4, 0, 0, 0));
        assertThat(count("select", 3)).containsValue(new Counts(4, 0, 0, 0));
    }

    @Test
    void callsIntoTheJdkAndAllocationsAreCountedAndWeighted() throws ReflectiveOperationException {
        assertThat(count("mathematics", 5)).containsValue(new Counts(6, 1, 0, 0));
        assertThat(count("locked", 5)).containsValue(new Counts(2, 1, 0, 0));
        assertThat(count("arrays", 100)).containsValue(new Counts(6, 1, 2, 200));
        assertThat(new Counts(6, 1, 2, 200).work()).isEqualTo(6 + 50 + 100 + 200);
    }

    @Test
    void aLambdaBelongsToTheMethodThatContainsIt() throws ReflectiveOperationException {
        assertThat(count("lambda", 5)).containsExactly(entry("Counted.lambda", new Counts(9, 0, 1, 0)));
    }

    @Test
    void aLibrarysWorkIsAddedToItsCaller() throws ReflectiveOperationException {
        Map<String, Counts> once = count("library", 1);
        long perDraw = count("library", 2).get("Counted.library").bytecodes()
                - once.get("Counted.library").bytecodes();

        assertThat(once).containsOnlyKeys("Counted.library");
        // The loop itself runs 10 bytecodes a draw, and SplitMix64 shifts and multiplies in more than 20.
        assertThat(perDraw).isGreaterThan(30);
    }

    @Test
    void initialisingAClassIsNotCounted() throws ReflectiveOperationException {
        IntUnaryOperator method = method("initialised");

        assertThat(ends(method, 1, 10)).isTrue();
        assertThat(Counters.byMethod()).containsExactly(entry("Counted.initialised", new Counts(4, 0, 0, 0)));
    }

    @Test
    void aLoopThatRunsTooLongIsStoppedAtTheSamePlaceEachTime() throws ReflectiveOperationException {
        IntUnaryOperator loop = method("loop");

        assertThat(ends(loop, 100, 100)).isTrue();
        assertThat(ends(loop, Integer.MAX_VALUE, 100)).isFalse();
        assertThat(Counters.byMethod()).containsValue(new Counts(4 + 9 * 101, 0, 0, 0));
    }

    private Map<String, Counts> count(String name, int argument) throws ReflectiveOperationException {
        IntUnaryOperator method = method(name);
        assertThat(ends(method, argument, Long.MAX_VALUE)).isTrue();
        return Counters.byMethod();
    }

    private static boolean ends(IntUnaryOperator method, int argument, long mostIterations) {
        AtomicInteger result = new AtomicInteger();
        return Counters.count(() -> result.set(method.applyAsInt(argument)), mostIterations);
    }

    private IntUnaryOperator method(String name) throws ReflectiveOperationException {
        return MethodHandleProxies.asInterfaceInstance(
                IntUnaryOperator.class,
                MethodHandles.publicLookup()
                        .unreflect(loader.loadClass(Counted.class.getName()).getMethod(name, int.class)));
    }
}
