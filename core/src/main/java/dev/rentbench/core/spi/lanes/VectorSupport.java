package dev.rentbench.core.spi.lanes;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.OptionalInt;

/** Finds out once whether this JVM has a Vector API that is worth using, and says why not. */
public final class VectorSupport {
    /** With fewer lanes than this, the Vector API is emulated or no faster than scalar code. */
    private static final int LEAST_WIDTH = 2;

    private static final int LEAST_PAYING_WIDTH = 4;

    private static final OptionalInt PREFERRED_WIDTH = preferredWidth();

    private VectorSupport() {}

    public static boolean available() {
        return width() >= LEAST_WIDTH;
    }

    /** Whether lanes beat stepping here. Narrow vectors gain nothing, and only HotSpot's C2 compiles them at all. */
    public static boolean pays() {
        return width() >= LEAST_PAYING_WIDTH && Compiler.COMPILES_VECTORS;
    }

    /** The 64-bit lanes in a vector; 1 without vectors. */
    public static int width() {
        return PREFERRED_WIDTH.orElse(1);
    }

    /** The vector width in use, or the reason that there is none. */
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
            // By name, because the module may be missing.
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

    /** Apart, so that only a run that could use lanes waits for the management classes to load. */
    private static final class Compiler {
        static final boolean COMPILES_VECTORS = option("UseCompiler").equals("true")
                && (option("TieredStopAtLevel").equals("4")
                        || option("TieredCompilation").equals("false"))
                && !option("CompilationMode").equals("quick-only")
                && !option("UseJVMCICompiler").equals("true")
                && !option("EnableVectorSupport").equals("false");

        private Compiler() {}

        /** Empty if this JVM does not have it, or hides it. */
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
