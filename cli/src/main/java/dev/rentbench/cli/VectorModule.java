package dev.rentbench.cli;

/**
 * Adds the Vector API's module to the running JVM. The usual way, {@code --add-modules} on Java's command line, would
 * print an incubator warning on every run, switch off part of class-data sharing, and stop a JVM that lacks the module
 * from starting at all.
 */
final class VectorModule {
    private VectorModule() {}

    static void load() {
        try {
            // This JDK class is internal, but Add-Exports in the jar's manifest makes it accessible.
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException | RuntimeException unavailable) {
            // The lanes engine, which plays several matches at once with the Vector API, detects that the module is
            // missing, and its matches are then played one at a time by the ordinary step engine.
        }
    }
}
