package dev.rentbench.experiments.store;

import dev.rentbench.core.BadInputException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Defines the tables of a result store, recognises which format a file has, and migrates older formats. */
final class StoreFormat {
    private static final int FORMAT_VERSION = 3;

    /** The first format that stores the approximate engine's accuracy setting. Format 1 predates that engine. */
    private static final int FORMAT_WITH_TOLERANCE = 2;

    /** The first format that stores each learner's and seller's name and parameters, and not just its label. */
    private static final int FORMAT_WITH_ENTRANTS = 3;

    /** The number in the file's header that marks it as a rentbench store. Its bytes spell "rent" in ASCII. */
    private static final int APPLICATION_ID = 0x72656e74;

    /** The tables of format 1. A new store starts from these, and {@link #migrate} adds what later formats have. */
    private static final String FIRST_SCHEMA = """
            CREATE TABLE experiments (id INTEGER PRIMARY KEY, title TEXT, command TEXT, experiment TEXT, seed INTEGER,
              inputs TEXT, warnings TEXT, engine TEXT, product_version TEXT, max_price TEXT, actions INTEGER,
              replications INTEGER);
            CREATE TABLE types (position INTEGER PRIMARY KEY, value TEXT, micros INTEGER, probability REAL);
            CREATE TABLE cells (id INTEGER PRIMARY KEY, identity TEXT UNIQUE);
            CREATE TABLE layout (position INTEGER PRIMARY KEY, cell INTEGER REFERENCES cells, learner TEXT,
              principal TEXT, type INTEGER REFERENCES types, horizon INTEGER, engine TEXT);
            CREATE TABLE matches (cell INTEGER REFERENCES cells, replication INTEGER,
              experiment INTEGER REFERENCES experiments, plays TEXT, won INTEGER, paid INTEGER, regret REAL,
              triggered_at INTEGER, leapt INTEGER, nanos INTEGER, PRIMARY KEY (cell, replication)) WITHOUT ROWID;
            CREATE TABLE stories (cell INTEGER PRIMARY KEY REFERENCES cells, story TEXT);
            CREATE TABLE failures (position INTEGER REFERENCES layout, replication INTEGER, message TEXT,
              PRIMARY KEY (position, replication)) WITHOUT ROWID""";

    private final Path file;
    private final Database database;
    private long version;

    StoreFormat(Path file, Database database) {
        this.file = file;
        this.database = database;
    }

    boolean hasTolerance() {
        return version >= FORMAT_WITH_TOLERANCE;
    }

    boolean hasEntrants() {
        return version >= FORMAT_WITH_ENTRANTS;
    }

    /** Returns whether the file has no tables yet. */
    boolean isBlank() {
        return database.number("SELECT count(*) FROM sqlite_master") == 0;
    }

    /** Reads the format's version, and throws if the file is not a store or was written by a newer release. */
    void check() {
        if (!isBlank() && database.number("PRAGMA application_id") != APPLICATION_ID) {
            throw new BadInputException(file + ": not a result store; move it away or choose another --out");
        }
        version = database.number("PRAGMA user_version");
        if (version > FORMAT_VERSION) {
            throw new BadInputException(file + ": written by a newer rentbench, in format " + version
                    + "; this one reads up to " + FORMAT_VERSION);
        }
    }

    /** Checks the file and gets it ready for writing. A blank file is given the current tables. */
    void prepare() {
        check();
        database.execute("PRAGMA journal_mode = WAL");
        database.execute("PRAGMA synchronous = NORMAL");
        database.beginTransactions();
        if (isBlank()) {
            Pattern.compile(";").splitAsStream(FIRST_SCHEMA).forEach(database::execute);
            database.execute("PRAGMA application_id = " + APPLICATION_ID);
            migrate();
            database.commit();
        }
    }

    /**
     * Brings the tables up to the current format, without committing. An old store is migrated only in the transaction
     * that begins a new run. A store that is only read, or whose new run cannot be written, therefore stays as it was
     * and can still be opened by the release that wrote it.
     */
    void migrate() {
        if (!hasTolerance()) {
            database.execute("ALTER TABLE experiments ADD COLUMN tolerance REAL");
        }
        if (!hasEntrants()) {
            database.execute("CREATE TABLE IF NOT EXISTS best_fixed"
                    + " (principal TEXT, type_micros INTEGER, horizon INTEGER, action INTEGER, utility REAL)");
            database.execute(
                    "CREATE TABLE entrants (role TEXT, label TEXT, name TEXT, parameters TEXT, adapts INTEGER)");
            database.execute("PRAGMA user_version = " + FORMAT_VERSION);
            version = FORMAT_VERSION;
        }
    }
}
