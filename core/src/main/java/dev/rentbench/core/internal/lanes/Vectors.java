package dev.rentbench.core.internal.lanes;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds out once whether this JVM can run the vector kernel, and says why not. */
public final class Vectors {
    /** With fewer lanes than this, the Vector API is emulated or no faster than scalar code. */
    private static final int LEAST_WIDTH = 2;

    private record Choice(@Nullable LaneKernel kernel, String description) {}

    private static final Choice CHOICE = choose();

    private Vectors() {}

    public static boolean available() {
        return CHOICE.kernel() != null;
    }

    /** The vector width in use, or the reason that there is none. */
    public static String describe() {
        return CHOICE.description();
    }

    /** Lanes in a vector; 1 without vectors. */
    public static int width() {
        return available() ? kernel().width() : 1;
    }

    static LaneKernel kernel() {
        return Objects.requireNonNull(CHOICE.kernel(), CHOICE.description());
    }

    private static Choice choose() {
        try {
            // By name, because it is compiled apart and cannot be linked without its module.
            LaneKernel kernel = Class.forName(Vectors.class.getPackageName() + ".VectorKernel")
                    .asSubclass(LaneKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return kernel.width() < LEAST_WIDTH
                    ? new Choice(null, "no vectors: this processor has none that the JVM uses")
                    : new Choice(kernel, kernel.width() * Long.SIZE + "-bit vectors");
        } catch (ReflectiveOperationException | LinkageError e) {
            return new Choice(null, "no vectors: this JVM lacks the module jdk.incubator.vector");
        }
    }
}
