package dev.rentbench.experiments.store;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.Story;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.BestFixed;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.StoryText;
import dev.rentbench.experiments.text.Figures;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Keeps every match ever finished in a directory, under the identity of its cell, so results of different parameters
 * cannot mix and none is played twice. Not safe for several threads.
 */
public final class ResultStore implements AutoCloseable {
    public static final String FILE_NAME = "results.db";

    private static final int FORMAT_VERSION = 2;

    /** Every result of an earlier format is exact. */
    private static final int FORMAT_WITH_TOLERANCE = 2;

    /** "rent" in ASCII. */
    private static final int APPLICATION_ID = 0x72656e74;

    private static final String SCHEMA = """
            CREATE TABLE experiments (id INTEGER PRIMARY KEY, title TEXT, command TEXT, experiment TEXT, seed INTEGER,
              inputs TEXT, warnings TEXT, engine TEXT, product_version TEXT, max_price TEXT, actions INTEGER,
              replications INTEGER, tolerance REAL);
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
    private long experiment;
    private long[] cellIds = new long[0];

    private ResultStore(Path file, Database database, Consumer<ResultStore> opening) {
        this.file = file;
        this.database = database;
        try {
            opening.accept(this);
        } catch (BadInputException e) {
            database.close();
            throw e;
        }
    }

    /** Opens the directory's store, or starts one. */
    public static ResultStore in(Path directory) {
        OutputFile.createDirectory(directory);
        Path file = directory.resolve(FILE_NAME);
        return new ResultStore(file, Database.open(file), ResultStore::prepare);
    }

    public static ResultStore existing(Path directory) {
        if (!Files.isRegularFile(directory.resolve(FILE_NAME))) {
            throw new BadInputException(directory + " has no " + FILE_NAME + "; give the --out directory of a run");
        }
        return in(directory);
    }

    /** Plans against the matches that a directory has, if any. It writes nothing there, and takes no lock. */
    public static <T> T glance(Path directory, Function<Function<Cell, BitSet>, T> reader) {
        Path file = directory.resolve(FILE_NAME);
        if (!Files.exists(file)) {
            return reader.apply(cell -> new BitSet(0));
        }
        try (ResultStore store = new ResultStore(file, Database.snapshot(file), ResultStore::checkFormat)) {
            return reader.apply(store.isBlank() ? cell -> new BitSet(0) : store::finished);
        }
    }

    private boolean isBlank() {
        return database.number("SELECT count(*) FROM sqlite_master") == 0;
    }

    private void checkFormat() {
        if (!isBlank() && database.number("PRAGMA application_id") != APPLICATION_ID) {
            throw new BadInputException(file + ": not a result store; move it away or choose another --out");
        }
        version = database.number("PRAGMA user_version");
        if (version > FORMAT_VERSION) {
            throw new BadInputException(file + ": written by a newer rentbench, in format " + version
                    + "; this one reads up to " + FORMAT_VERSION);
        }
    }

    private void prepare() {
        checkFormat();
        database.execute("PRAGMA journal_mode = WAL");
        database.execute("PRAGMA synchronous = NORMAL");
        database.beginTransactions();
        if (isBlank()) {
            Pattern.compile(";").splitAsStream(SCHEMA).forEach(database::execute);
            database.execute("PRAGMA application_id = " + APPLICATION_ID);
            setVersion();
            database.commit();
        }
    }

    /** Comes only with a new run, so a store that is merely read stays open to the release that wrote it. */
    private void migrate() {
        if (version < FORMAT_WITH_TOLERANCE) {
            database.execute("ALTER TABLE experiments ADD COLUMN tolerance REAL");
            setVersion();
        }
    }

    private void setVersion() {
        database.execute("PRAGMA user_version = " + FORMAT_VERSION);
        version = FORMAT_VERSION;
    }

    /** Makes this the run that the store reports on. Other methods refer to its cells by position. */
    public void begin(RunDescription run) {
        migrate();
        RunDescription.Origin origin = run.origin();
        experiment = database.number(
                "INSERT INTO experiments VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
                origin.title(),
                origin.command(),
                origin.experiment(),
                origin.seed(),
                String.join("\n", origin.inputs()),
                String.join("\n", origin.warnings()),
                origin.engine(),
                origin.productVersion(),
                run.money().maxPrice().toPlainString(),
                run.actions(),
                run.replications(),
                origin.tolerance());
        Stream.of("failures", "layout", "types").forEach(table -> database.execute("DELETE FROM " + table));
        for (int i = 0; i < run.types().size(); i++) {
            AgentType type = run.types().get(i);
            database.execute(
                    "INSERT INTO types VALUES (?, ?, ?, ?)", i, type.toString(), type.micros(), type.probability());
        }
        cellIds = new long[run.cells().size()];
        for (int i = 0; i < cellIds.length; i++) {
            Cell cell = run.cells().get(i);
            database.execute("INSERT OR IGNORE INTO cells VALUES (NULL, ?)", cell.identity());
            cellIds[i] = database.number("SELECT id FROM cells WHERE identity = ?", cell.identity());
            database.execute(
                    "INSERT INTO layout VALUES (?, ?, ?, ?, ?, ?, ?)",
                    i,
                    cellIds[i],
                    cell.learner(),
                    cell.principal(),
                    run.types().indexOf(cell.type()),
                    cell.horizon(),
                    cell.engine());
        }
        new BestFixedTable(database).replace(run.bestFixed());
        database.commit();
    }

    /** The run last begun. */
    public RunDescription latestRun() {
        List<AgentType> types = new ArrayList<>();
        database.query(
                "SELECT value, micros, probability FROM types ORDER BY position",
                row -> types.add(new AgentType(new BigDecimal(row.getString(1)), row.getLong(2), row.getDouble(3))));
        List<Cell> cells = new ArrayList<>();
        LongStream.Builder ids = LongStream.builder();
        database.query("SELECT * FROM layout JOIN cells ON cell = id ORDER BY position", row -> {
            ids.add(row.getLong("id"));
            cells.add(new Cell(
                    row.getString("learner").intern(),
                    row.getString("principal").intern(),
                    types.get(row.getInt("type")),
                    row.getLong("horizon"),
                    row.getString("engine").intern(),
                    row.getString("identity")));
        });
        cellIds = ids.build().toArray();
        Map<BestFixed.Key, BestFixed> bestFixed = new BestFixedTable(database).read();
        List<RunDescription> latest = new ArrayList<>();
        database.query(
                "SELECT * FROM experiments ORDER BY id DESC LIMIT 1",
                row -> latest.add(new RunDescription(
                        origin(row),
                        new Money(new BigDecimal(row.getString("max_price"))),
                        types,
                        row.getInt("actions"),
                        row.getInt("replications"),
                        cells,
                        bestFixed)));
        if (latest.isEmpty()) {
            throw new BadInputException(file + " holds no experiment yet");
        }
        return latest.get(0);
    }

    private RunDescription.Origin origin(ResultSet row) throws SQLException {
        return new RunDescription.Origin(
                row.getString("title"),
                row.getString("command"),
                row.getString("experiment"),
                row.getLong("seed"),
                row.getString("inputs").lines().toList(),
                row.getString("warnings").lines().toList(),
                row.getString("engine"),
                version < FORMAT_WITH_TOLERANCE ? 0 : row.getDouble("tolerance"),
                row.getString("product_version"));
    }

    /** The numbers of a cell's finished replications. */
    public BitSet finished(Cell cell) {
        BitSet finished = new BitSet(0);
        database.query(
                "SELECT replication FROM cells JOIN matches ON cell = id WHERE identity = ?",
                row -> finished.set(row.getInt(1)),
                cell.identity());
        return finished;
    }

    /** Adds a match; it lasts from the next {@link #commit}. */
    public void add(int cell, PlayedMatch played) {
        MatchResult result = played.result();
        database.execute(
                "INSERT OR IGNORE INTO matches VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                cellIds[cell],
                played.replication(),
                experiment,
                StoryText.join(result.plays().stream()),
                result.won(),
                result.paid(),
                result.regret(),
                result.triggeredAt().isPresent() ? result.triggeredAt().getAsLong() : null,
                result.leapt(),
                played.nanos());
    }

    /** Keeps the story of a cell's first replication. */
    public void addStory(int cell, Story story) {
        database.execute("INSERT OR REPLACE INTO stories VALUES (?, ?)", cellIds[cell], StoryText.write(story));
    }

    /** The stories that the current run has, by cell. */
    Map<Integer, Story> stories(int most) {
        Map<Integer, Story> stories = new TreeMap<>();
        database.query(
                "SELECT position, story FROM layout JOIN stories USING (cell) ORDER BY position LIMIT ?",
                row -> stories.put(row.getInt(1), StoryText.read(row.getString(2))),
                most);
        return stories;
    }

    public void addFailure(int cell, int replication, String message) {
        database.execute("INSERT OR REPLACE INTO failures VALUES (?, ?, ?)", cell, replication, message);
    }

    public void commit() {
        database.commit();
    }

    /** Moves all that is committed from the log into the file, which is then whole if it is copied alone. */
    public void checkpoint() {
        database.checkpoint();
    }

    /** Streams a cell's finished matches in order, up to a replication. */
    void forEachMatch(int cell, int replications, Consumer<PlayedMatch> action) {
        database.query(
                "SELECT replication, plays, won, paid, regret, triggered_at, leapt, nanos FROM matches"
                        + " WHERE cell = ? AND replication <= ? ORDER BY replication",
                row -> {
                    List<Long> plays = StoryText.split(row.getString(2));
                    OptionalLong triggeredAt =
                            row.getLong(6) == 0 ? OptionalLong.empty() : OptionalLong.of(row.getLong(6));
                    MatchResult result = new MatchResult(
                            plays, row.getLong(3), row.getLong(4), row.getDouble(5), triggeredAt, row.getLong(7));
                    action.accept(new PlayedMatch(row.getInt(1), result, row.getLong(8)));
                },
                cellIds[cell],
                replications);
    }

    /** For each cell with failed matches, a line with their number and the first one's message. */
    List<String> failures(RunDescription run) {
        List<String> lines = new ArrayList<>();
        database.query(
                "SELECT position, count(*), min(replication), message FROM failures GROUP BY position",
                row -> lines.add(run.cells().get(row.getInt(1)).describe() + ": "
                        + Figures.count(row.getLong(2), "match", "matches") + " failed; replication " + row.getInt(3)
                        + ": " + row.getString(4)));
        return lines;
    }

    @Override
    public void close() {
        database.close();
    }
}
