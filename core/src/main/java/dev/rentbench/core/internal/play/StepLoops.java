package dev.rentbench.core.internal.play;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives each pairing of learner class and principal class its own copy of {@link StepLoop}. The JIT profiles calls
 * per class, so in a shared loop a sweep's many learners would make every call virtual.
 */
public final class StepLoops {
    private static final Map<List<Class<?>>, PeriodLoop> COPIES = new ConcurrentHashMap<>();

    private StepLoops() {}

    public static PeriodLoop forPairing(MatchState match) {
        return COPIES.computeIfAbsent(
                List.of(match.learner().getClass(), match.principal().getClass()), key -> copy());
    }

    private static PeriodLoop copy() {
        try (InputStream bytes = StepLoop.class.getResourceAsStream("StepLoop.class")) {
            if (bytes == null) {
                // Some class loaders serve no class files; the shared loop plays the same game.
                return new StepLoop();
            }
            Class<?> copy = MethodHandles.lookup()
                    .defineHiddenClass(bytes.readAllBytes(), true)
                    .lookupClass();
            return (PeriodLoop) copy.getDeclaredConstructor().newInstance();
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot copy the period loop", e);
        }
    }
}
