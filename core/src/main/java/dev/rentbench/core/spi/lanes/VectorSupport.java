package dev.rentbench.core.spi.lanes;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.OptionalInt;

/**
 * Detects whether this JVM can run SIMD code through Java's Vector API, and whether doing so is faster than scalar
 * code.
 *
 * @since release 2
 */
public final class VectorSupport {
    /** With fewer 64-bit lanes than this, the Vector API is emulated or is no faster than scalar code. */
    private static final int LEAST_WIDTH = 2;

    private static final int LEAST_PAYING_WIDTH = 4;

    private static final OptionalInt PREFERRED_WIDTH = preferredWidth();

    private VectorSupport() {}

    /** Returns whether the Vector API is present, with at least two 64-bit lanes in a vector. */
    public static boolean available() {
        return width() >= LEAST_WIDTH;
    }

    /**
     * Returns whether playing replications in vector lanes is faster on this JVM than playing them one at a time. That
     * needs at least four lanes, and HotSpot's C2 compiler, since no other compiler turns the Vector API into SIMD
     * instructions.
     */
    public static boolean pays() {
        return width() >= LEAST_PAYING_WIDTH && Compiler.COMPILES_VECTORS;
    }

    /** Returns the number of 64-bit lanes in a vector, or 1 if the Vector API is missing. */
    public static int width() {
        return PREFERRED_WIDTH.orElse(1);
    }

    /** Returns a phrase for the user that gives the vector width in bits, or the reason why vectors are unavailable. */
    public static String describe() {
        if (PREFERRED_WIDTH.isEmpty()) {
            return "no vectors: this JVM lacks the module jdk.incubator.vector";
        }
        return available()
                ? width() * Long.SIZE + "-bit vectors"
                : "no vectors: this processor has none that the JVM uses";
    }

    private static OptionalInt preferredWidth() {
        try {
            // The classes are loaded by name, because their module may be missing at run time.
            Object species = Class.forName("jdk.incubator.vector.LongVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            return OptionalInt.of((int) Class.forName("jdk.incubator.vector.VectorSpecies")
                    .getMethod("length")
                    .invoke(species));
        } catch (ReflectiveOperationException | LinkageError e) {
            return OptionalInt.empty();
        }
    }

    /**
     * Finds out from the JVM's options whether its compiler can compile vector code. The management classes that this
     * needs are slow to load, so it is a separate class that is loaded only when a run could use vectors.
     */
    private static final class Compiler {
        static final boolean COMPILES_VECTORS = option("UseCompiler").equals("true")
                && (option("TieredStopAtLevel").equals("4")
                        || option("TieredCompilation").equals("false"))
                && !option("CompilationMode").equals("quick-only")
                && !option("UseJVMCICompiler").equals("true")
                && !option("EnableVectorSupport").equals("false");

        private Compiler() {}

        /** Returns the value of a JVM option, or an empty string if this JVM lacks the option or does not expose it. */
        private static String option(String name) {
            try {
                return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption(name)
                        .getValue();
            } catch (RuntimeException | LinkageError unknown) {
                return "";
            }
        }
    }
}
