package dev.rentbench.experiments.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunResults;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultStoreTest {
    /** Written by the first release. The command's own tests compare every row that it gives. */
    private static final Path FIRST_FORMAT = Path.of("../cli/src/test/resources/stored/results-1.db");

    @TempDir
    Path directory;

    @Test
    void theFirstFormatIsReadAsItIsAndMigratedWholeByTheNextRun() throws Exception {
        Files.copy(FIRST_FORMAT, directory.resolve(ResultStore.FILE_NAME));
        RunDescription old;
        List<PlayedMatch> matches;
        try (ResultStore store = ResultStore.existing(directory)) {
            old = store.latestRun();
            matches = matches(store);
        }
        assertThat(matches).hasSize(16);
        assertThat(format()).isEqualTo(1);

        RunDescription.Origin origin =
                new RunDescription.Origin("next", "", "", 1, List.of(), List.of(), "auto", 0.05, "");
        try (ResultStore store = ResultStore.in(directory)) {
            store.begin(new RunDescription(
                    origin, old.money(), old.types(), old.actions(), old.replications(), old.cells(), Map.of()));
        }

        assertThat(format()).isEqualTo(2);
        try (ResultStore store = ResultStore.existing(directory)) {
            assertThat(store.latestRun().origin()).isEqualTo(origin);
            assertThat(matches(store)).isEqualTo(matches);
        }
    }

    private static List<PlayedMatch> matches(ResultStore store) {
        RunResults results = new StoredResults(store, store.latestRun());
        List<PlayedMatch> matches = new ArrayList<>();
        for (int cell = 0; cell < results.description().cells().size(); cell++) {
            results.forEachMatch(cell, matches::add);
        }
        return matches;
    }

    private int format() throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection("jdbc:sqlite:" + directory.resolve(ResultStore.FILE_NAME));
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("PRAGMA user_version")) {
            return row.getInt(1);
        }
    }

    /** SQLite's own form for a share leaves the authority empty. */
    @Test
    void aWindowsShareIsAddressedByItsPath() {
        assertThat(Database.address(URI.create("file://host/share/a%20b/results.db")))
                .isEqualTo("file:////host/share/a%20b/results.db");
        assertThat(Database.address(URI.create("file:///C:/a/results.db"))).isEqualTo("file:///C:/a/results.db");
    }
}
