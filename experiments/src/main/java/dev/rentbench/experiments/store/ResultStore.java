package dev.rentbench.experiments.store;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.Story;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.BestFixed;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.Entrants;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.StoryText;
import dev.rentbench.experiments.text.Figures;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Keeps every match that has ever finished in an output directory, in an SQLite file. Matches are stored under a digest
 * of everything that their results depend on, so results from different parameters cannot mix and no match is played
 * twice. The class is not thread-safe.
 */
public final class ResultStore implements AutoCloseable {
    public static final String FILE_NAME = "results.db";

    private final Path file;
    private final Database database;
    private final StoreFormat format;
    private long experiment;
    private long[] cellIds = new long[0];

    private ResultStore(Path file, Database database, Consumer<StoreFormat> opening) {
        this.file = file;
        this.database = database;
        format = new StoreFormat(file, database);
        try {
            opening.accept(format);
        } catch (BadInputException e) {
            database.close();
            throw e;
        }
    }

    /** Opens the directory's store, and creates the directory and the store if they do not exist. */
    public static ResultStore in(Path directory) {
        OutputFile.createDirectory(directory);
        Path file = directory.resolve(FILE_NAME);
        return new ResultStore(file, Database.open(file), StoreFormat::prepare);
    }

    public static ResultStore existing(Path directory) {
        if (!Files.isRegularFile(directory.resolve(FILE_NAME))) {
            throw new BadInputException(directory + " has no " + FILE_NAME + "; give the --out directory of a run");
        }
        return in(directory);
    }

    /**
     * Calls {@code reader} with a lookup function, and returns the reader's result. For any cell (a group of matches
     * that differ only in their seed), the function gives the numbers of the matches already stored in the directory.
     * This writes nothing there and takes no lock, so it is safe for a dry run while another run is going.
     */
    public static <T> T glance(Path directory, Function<Function<Cell, BitSet>, T> reader) {
        Path file = directory.resolve(FILE_NAME);
        if (!Files.exists(file)) {
            return reader.apply(cell -> new BitSet(0));
        }
        try (ResultStore store = new ResultStore(file, Database.snapshot(file), StoreFormat::check)) {
            return reader.apply(store.format.isBlank() ? cell -> new BitSet(0) : store::finished);
        }
    }

    /**
     * Stores the description of a new run, which replaces the previous run as the one that reports show. Matches from
     * earlier runs are kept, except for {@link OutdatedMatches}. Other methods identify a cell (a group of repeated
     * matches) by its index in this description.
     */
    public void begin(RunDescription run) {
        format.migrate();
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
        OutdatedMatches.markAsCurrent(database, experiment);
        Stream.of("failures", "layout", "types", "best_fixed", "entrants")
                .forEach(table -> database.execute("DELETE FROM " + table));
        for (int i = 0; i < run.types().size(); i++) {
            AgentType type = run.types().get(i);
            insert("types", i, type.toString(), type.micros(), type.probability());
        }
        cellIds = new long[run.cells().size()];
        for (int i = 0; i < cellIds.length; i++) {
            Cell cell = run.cells().get(i);
            database.execute("INSERT OR IGNORE INTO cells VALUES (NULL, ?)", cell.identity());
            cellIds[i] = database.number("SELECT id FROM cells WHERE identity = ?", cell.identity());
            Entrant learner = Objects.requireNonNull(run.entrants().learners().get(cell.learner()));
            OutdatedMatches.delete(database, cellIds[i], learner);
            int type = run.types().indexOf(cell.type());
            insert("layout", i, cellIds[i], cell.learner(), cell.principal(), type, cell.horizon(), cell.engine());
        }
        run.bestFixed().forEach((key, best) -> {
            int action = best.action().orElseThrow();
            insert("best_fixed", key.principal(), key.type(), key.horizon(), action, best.utility());
        });
        run.entrants().learners().values().forEach(learner -> insertEntrant("learner", learner));
        run.entrants().principals().values().forEach(principal -> insertEntrant("principal", principal));
        database.commit();
    }

    private void insertEntrant(String role, Entrant entrant) {
        // Numbers are stored as JSON strings, so that they are read back exactly as the user spelt them.
        String parameters = entrant.parametersAsJson(text -> text);
        insert("entrants", role, entrant.label(), entrant.name(), parameters, entrant.adapts());
    }

    private void insert(String table, Object... values) {
        database.execute("INSERT INTO " + table + " VALUES (?" + ", ?".repeat(values.length - 1) + ")", values);
    }

    /**
     * Returns the description of the most recent run. Other methods then identify a cell (a group of repeated matches)
     * by its index in that run.
     */
    public RunDescription latestRun() {
        return database.list("SELECT * FROM experiments ORDER BY id DESC LIMIT 1", this::readRun).stream()
                .findFirst()
                .orElseThrow(() -> new BadInputException(file + " holds no experiment yet"));
    }

    private RunDescription readRun(ResultSet row) throws SQLException {
        List<AgentType> types = database.list(
                "SELECT value, micros, probability FROM types ORDER BY position",
                type -> new AgentType(new BigDecimal(type.getString(1)), type.getLong(2), type.getDouble(3)));
        List<Cell> cells = readCells(types);
        RunDescription.Origin origin = new RunDescription.Origin(
                row.getString("title"),
                row.getString("command"),
                row.getString("experiment"),
                row.getLong("seed"),
                row.getString("inputs").lines().toList(),
                row.getString("warnings").lines().toList(),
                row.getString("engine"),
                format.hasTolerance() ? row.getDouble("tolerance") : 0,
                row.getString("product_version"));
        Entrants entrants = format.hasEntrants()
                ? new Entrants(readEntrants("learner"), readEntrants("principal"))
                : LegacyEntrants.recover(origin.experiment(), cells);
        Money money = new Money(new BigDecimal(row.getString("max_price")));
        int actions = row.getInt("actions");
        int replications = row.getInt("replications");
        return new RunDescription(origin, money, types, actions, replications, cells, readBestFixed(), entrants);
    }

    private List<Cell> readCells(List<AgentType> types) {
        LongStream.Builder ids = LongStream.builder();
        List<Cell> cells = database.list("SELECT * FROM layout JOIN cells ON cell = id ORDER BY position", row -> {
            ids.add(row.getLong("id"));
            return new Cell(
                    row.getString("learner").intern(),
                    row.getString("principal").intern(),
                    types.get(row.getInt("type")),
                    row.getLong("horizon"),
                    row.getString("engine").intern(),
                    row.getString("identity"));
        });
        cellIds = ids.build().toArray();
        return cells;
    }

    private Map<BestFixed.Key, BestFixed> readBestFixed() {
        Map<BestFixed.Key, BestFixed> all = new LinkedHashMap<>();
        // Stores of format 1, and the earliest of format 2, do not have this table.
        if (database.number("SELECT count(*) FROM sqlite_master WHERE name = 'best_fixed'") > 0) {
            database.query("SELECT * FROM best_fixed", row -> {
                BestFixed.Key key = new BestFixed.Key(row.getString(1), row.getLong(2), row.getLong(3));
                all.put(key, new BestFixed(OptionalInt.of(row.getInt(4)), row.getDouble(5)));
            });
        }
        return all;
    }

    private Map<String, Entrant> readEntrants(String role) {
        return database.list("SELECT * FROM entrants WHERE role = ?", this::readEntrant, role).stream()
                .collect(Collectors.toMap(Entrant::label, entrant -> entrant));
    }

    private Entrant readEntrant(ResultSet row) throws SQLException {
        try {
            Map<?, ?> json = JsonMapper.shared().readValue(row.getString("parameters"), Map.class);
            Map<String, Node> parameters = ((Node.Mapping) Node.of(json, "")).fields();
            return new Entrant(row.getString("label"), row.getString("name"), parameters, row.getBoolean("adapts"));
        } catch (JacksonException e) {
            throw new BadInputException(file + ": damaged; move it away or choose another --out");
        }
    }

    /**
     * Returns the numbers of the matches that this run or any earlier one has stored for the cell, which is a group of
     * matches that differ only in their seed.
     */
    public BitSet finished(Cell cell) {
        BitSet finished = new BitSet(0);
        database.query(
                "SELECT replication FROM cells JOIN matches ON cell = id WHERE identity = ?",
                row -> finished.set(row.getInt(1)),
                cell.identity());
        return finished;
    }

    /**
     * Adds a finished match to the cell (group of repeated matches) at this index. A crash loses the match unless
     * {@link #commit} has followed.
     */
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

    /** Stores how the first match of the cell (group of repeated matches) at this index developed over time. */
    public void addStory(int cell, Story story) {
        database.execute("INSERT OR REPLACE INTO stories VALUES (?, ?)", cellIds[cell], StoryText.write(story));
    }

    /**
     * Returns up to {@code most} of the current run's stories. A story records how the first match of a cell (a group
     * of repeated matches) developed over time, and is keyed by that cell's index.
     */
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

    /**
     * Moves everything from SQLite's write-ahead log into the main file, so that a copy of that file alone has every
     * match.
     */
    public void checkpoint() {
        database.checkpoint();
    }

    /**
     * Passes the finished matches of the cell (group of repeated matches) at this index to the action, in order.
     * Matches numbered above {@code replications}, which an earlier and larger run may have stored, are skipped.
     */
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

    /**
     * Returns a line for each group of matches with the same settings in which some failed, with the number of failures
     * and the first message.
     */
    List<String> failures(RunDescription run) {
        return database.list(
                "SELECT position, count(*), min(replication), message FROM failures GROUP BY position",
                row -> run.cells().get(row.getInt(1)).describe() + ": "
                        + Figures.count(row.getLong(2), "match", "matches") + " failed; replication " + row.getInt(3)
                        + ": " + row.getString(4));
    }

    @Override
    public void close() {
        database.close();
    }
}
