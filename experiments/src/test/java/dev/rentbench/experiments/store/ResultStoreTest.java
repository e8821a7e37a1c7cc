package dev.rentbench.experiments.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.Entrants;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunResults;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultStoreTest {
    /** Stores that earlier releases wrote. The tests of the command line compare the CSV files made from them. */
    private static final Path OLD_STORES = Path.of("../cli/src/test/resources/stored");

    /** The offset of the byte in an SQLite header that makes the database read-only when it is above 2. */
    private static final int WRITE_VERSION_OFFSET = 18;

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"1, 16", "2, 80"})
    void anOldFormatIsReadAsItIsAndMigratedWholeByTheNextRun(int format, int stored) throws Exception {
        copyOldStore(format);
        RunDescription old = latestRun();
        List<PlayedMatch> matches = matches();
        assertThat(matches).hasSize(stored);
        assertThat(format()).isEqualTo(format);

        RunDescription next = describeOldExperiment(format);
        begin(next);

        assertThat(format()).isEqualTo(3);
        RunDescription migrated = latestRun();
        assertThat(migrated.origin()).isEqualTo(next.origin());
        assertThat(migrated.cells()).isEqualTo(old.cells());
        assertThat(migrated.bestFixed()).isEqualTo(next.bestFixed()).containsAllEntriesOf(old.bestFixed());
        assertThat(entrants(migrated.entrants()))
                .isEqualTo(entrants(next.entrants()))
                .isEqualTo(entrants(old.entrants()));
        assertThat(matches()).isEqualTo(matches);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aMigrationThatFailsHalfwayLeavesTheOldStoreWhole(int format) throws Exception {
        copyOldStore(format);
        execute("CREATE TRIGGER fault BEFORE INSERT ON layout BEGIN SELECT RAISE(ABORT, 'no room'); END");
        RunDescription old = latestRun();
        List<PlayedMatch> matches = matches();

        assertThatThrownBy(() -> begin(describeOldExperiment(format))).hasMessageContaining("no room");

        assertThat(format()).isEqualTo(format);
        assertThat(latestRun()).isEqualTo(old);
        assertThat(matches()).isEqualTo(matches);
        execute("DROP TRIGGER fault");
        begin(describeOldExperiment(format));
        assertThat(matches()).isEqualTo(matches);
    }

    /** File permissions do not bind a test that runs as root, so the file's own header forbids writing. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aReadOnlyOldStoreCanBeReadAndIsNotChangedByARun(int format) throws Exception {
        copyOldStore(format);
        List<PlayedMatch> matches = matches();
        byte[] readOnly = Files.readAllBytes(file());
        readOnly[WRITE_VERSION_OFFSET] = 3;
        Files.write(file(), readOnly);

        assertThatThrownBy(() -> begin(describeOldExperiment(format))).hasMessageContaining("cannot be written");

        assertThat(matches()).isEqualTo(matches);
        assertThat(file()).hasBinaryContent(readOnly);
    }

    @Test
    void entrantsAreStoredAsDeclaredEvenWhereTheirLabelsMislead() {
        // The second label begins as the first entry's variants do, and the third is another learner's name.
        begin(describe("""
                {types: [0.4], horizons: [10], principals: [{name: bait, label: myerson}, {name: myerson, label: ucb}],
                 learners: [{name: exp3, label: x, eta: [0.10, 1e-2]}, {name: ucb, label: x eta=1},
                            {name: guard, label: ucb, inner: [{name: exp3, eta: 1}], max-horizon: 1e6}]}"""));

        assertThat(entrants(latestRun().entrants()))
                .containsExactlyInAnyOrder(
                        "learner x eta=0.10: exp3 {eta: 0.10} true",
                        "learner x eta=1e-2: exp3 {eta: 1e-2} true",
                        "learner x eta=1: ucb {} true",
                        "learner ucb inner=(exp3 eta=1): guard {inner: {name: exp3, eta: 1}, max-horizon: 1e6} true",
                        "principal myerson: bait {} true",
                        "principal ucb: myerson {} false");
    }

    @Test
    void theEntrantsOfAnOldStoreAreRecoveredFromItsLabelsAsTheyWouldBeDeclared() {
        RunDescription run = describe("""
                {types: [0.4], horizons: [10], principals: myerson,
                 learners: [{name: exp3, eta: [0.1, 0.11]}, exp3, {name: ucb, label: exp3 eta=1},
                            {name: ucb, label: a b}, {name: guard, label: a b, inner: [ucb, {name: exp3, eta: 1}]}]}""");

        Entrants recovered = LegacyEntrants.recover(run.origin().experiment(), run.cells());

        assertThat(entrants(recovered)).hasSize(8).isEqualTo(entrants(run.entrants()));
    }

    @Test
    void aStoreThatIsInUseNewerOrForeignIsRefusedAndLeftAlone() throws Exception {
        RunDescription run = describe("{types: [0.2, 0.4], horizons: [10], learners: [ucb], principals: [creep]}");
        begin(run);
        try (ResultStore held = ResultStore.in(directory)) {
            assertRefused(run, "in use by another rentbench");
            assertThat(held.latestRun().matches()).isEqualTo(2);
        }
        execute("PRAGMA user_version = 99");
        byte[] before = Files.readAllBytes(file());
        assertRefused(run, "newer rentbench, in format 99");
        assertThat(file()).hasBinaryContent(before);
        Files.writeString(file(), "someone else's file, which is not a database at all");
        assertRefused(run, "not a result store");
    }

    /** The store has 80 matches. The guard played 32 of them, and half of those are a cell's first. */
    @Test
    void onlyTheMatchesInWhichAnEarlierReleasesGuardQuitArePlayedAgain() throws Exception {
        copyOldStore(2);
        execute("UPDATE matches SET triggered_at = 150 WHERE replication = 1");
        RunDescription run = describeOldExperiment(2);

        begin(run);

        try (ResultStore store = ResultStore.existing(directory)) {
            List<Cell> cells = store.latestRun().cells();
            assertThat(cells)
                    .allSatisfy(cell -> assertThat(store.finished(cell).get(1))
                            .isEqualTo(!cell.learner().startsWith("guard")));
            assertThat(store.stories(cells.size()).keySet())
                    .isNotEmpty()
                    .noneMatch(index -> cells.get(index).learner().startsWith("guard"));
        }
        assertThat(matches()).hasSize(80 - 16);

        execute("UPDATE matches SET triggered_at = 150, experiment = (SELECT max(id) FROM experiments)");
        begin(run);
        assertThat(matches()).as("matches in which this release quit are kept").hasSize(80 - 16);
    }

    @Test
    void resumingNeedsNoSharedMemory() throws IOException {
        copyOldStore(1);
        // SQLite cannot map a directory, just as it cannot map a file on a drive without shared memory.
        Files.createDirectory(directory.resolve("results.db-shm"));

        begin(describeOldExperiment(1));

        assertThat(matches()).hasSize(16);
    }

    /** SQLite's own form for a share leaves the authority empty. */
    @Test
    void aWindowsShareIsAddressedByItsPath() {
        assertThat(Database.address(URI.create("file://host/share/a%20b/results.db")))
                .isEqualTo("file:////host/share/a%20b/results.db");
        assertThat(Database.address(URI.create("file:///C:/a/results.db"))).isEqualTo("file:///C:/a/results.db");
    }

    private void assertRefused(RunDescription run, String reason) {
        assertThatThrownBy(() -> begin(run))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason)
                .message()
                .hasLineCount(1)
                .doesNotContain("Exception");
    }

    private static RunDescription describeOldExperiment(int format) {
        return describe(
                ExperimentSource.ofFile(OLD_STORES.resolve("experiment-" + format + ".yaml"), Map.of()),
                format == 1 ? new EngineChoice(Engine.AUTO, 0.05) : new EngineChoice(Engine.TAU_LEAP, 0.2));
    }

    private static RunDescription describe(String yaml) {
        Node.Mapping keys = (Node.Mapping) Yaml.read(yaml, "test");
        return describe(ExperimentSource.ofBareFlags("test", keys.fields()), EngineChoice.of(Engine.AUTO));
    }

    private static RunDescription describe(ExperimentSource source, EngineChoice engine) {
        return PreparedExperiment.prepare(source, Catalogs.with(List.of()), engine)
                .describe("next", "test");
    }

    /** Describes each entrant as text, which leaves out the places where its parameters were written. */
    private static Set<String> entrants(Entrants entrants) {
        Set<String> lines = new HashSet<>();
        Map.of("learner", entrants.learners(), "principal", entrants.principals())
                .forEach((role, byLabel) -> byLabel.forEach((label, entrant) -> lines.add(role + " " + label + ": "
                        + entrant.name() + " " + Yaml.inline(new Node.Mapping(entrant.parameters(), "")) + " "
                        + entrant.adapts())));
        return lines;
    }

    private Path file() {
        return directory.resolve(ResultStore.FILE_NAME);
    }

    private void copyOldStore(int format) throws IOException {
        Files.copy(OLD_STORES.resolve("results-" + format + ".db"), file());
    }

    private void begin(RunDescription run) {
        try (ResultStore store = ResultStore.in(directory)) {
            store.begin(run);
        }
    }

    private RunDescription latestRun() {
        try (ResultStore store = ResultStore.existing(directory)) {
            return store.latestRun();
        }
    }

    private List<PlayedMatch> matches() {
        try (ResultStore store = ResultStore.existing(directory)) {
            RunResults results = new StoredResults(store, store.latestRun());
            List<PlayedMatch> matches = new ArrayList<>();
            for (int cell = 0; cell < results.description().cells().size(); cell++) {
                results.forEachMatch(cell, matches::add);
            }
            return matches;
        }
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file());
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private int format() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file());
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("PRAGMA user_version")) {
            return row.getInt(1);
        }
    }
}
