package dev.rentbench.cli;

/**
 * Adds the Vector API's module to the running JVM. Naming it on Java's command line instead would print an incubator
 * warning on every run, switch off part of class-data sharing, and stop a JVM that lacks it from starting at all.
 */
public final class VectorModule {
    private VectorModule() {}

    /** Where this cannot be done, the lanes engine finds that out for itself and its matches are stepped. */
    public static boolean load() {
        try {
            // The jar's manifest exports this package to us.
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return true;
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            return false;
        }
    }
}
