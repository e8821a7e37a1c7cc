package dev.rentbench.core.internal.play;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives each pair of a learner class and a principal class its own copy of the class {@link StepLoop}. The JIT compiler
 * inlines a call only if it has seen one or two classes at that call. If all the learners of an experiment shared one
 * loop, every call in it would be a slow virtual call.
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
                // Some class loaders do not expose class files. The original class gives the same results, though more
                // slowly, because the JIT compiler cannot specialise it for one learner and principal.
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
