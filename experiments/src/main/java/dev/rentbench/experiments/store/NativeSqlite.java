package dev.rentbench.experiments.store;

import dev.rentbench.core.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite's native library, which the JDBC driver unpacks into a temporary directory, and explains a failure. */
final class NativeSqlite {
    /**
     * The driver's logger. It is kept in a field because an unreferenced logger can be garbage-collected, which would
     * lose the level that was set on it.
     */
    private static final Logger DRIVER_LOG = Logger.getLogger("org.sqlite");

    private NativeSqlite() {}

    static void load() {
        // On failure, the driver would log a stack trace for each place in which it looked for the library.
        DRIVER_LOG.setLevel(Level.OFF);
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception | LinkageError e) {
            String property = System.getProperty("org.sqlite.tmpdir") == null ? "java.io.tmpdir" : "org.sqlite.tmpdir";
            Path directory = Path.of(System.getProperty(property));
            String fault = Files.isDirectory(directory)
                    ? "is full, read-only or may not run programs, or SQLite has no build for this machine"
                    : "does not exist";
            throw new BadInputException("cannot load SQLite: the temporary directory " + directory + " " + fault
                    + "; name another with JAVA_OPTS=-D" + property + "=DIR");
        }
    }
}
