package dev.rentbench.experiments.store;

import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** A connection to an SQLite file that only this process uses. Failures become one-line errors that name the file. */
final class Database implements AutoCloseable {
    /** Reads the current row of a query. */
    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    /** Converts the current row of a query to a value. */
    interface RowMapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    private interface SqlAction {
        void run() throws SQLException;
    }

    /** The mask that extracts the primary result code from one of SQLite's extended result codes. */
    private static final int PRIMARY_CODE = 0xff;

    private final Path file;
    /** What must be released when the database closes: the lock on its directory, or a temporary copy of the file. */
    private final Closeable held;

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    private Database(Path file, String address, Closeable held) {
        this.file = file;
        this.held = held;
        try {
            SQLiteConfig config = new SQLiteConfig();
            config.setGetGeneratedKeys(false);
            // With exclusive locking set before the first read, SQLite's write-ahead log needs no shared memory, which
            // network drives do not support.
            config.setLockingMode(SQLiteConfig.LockingMode.EXCLUSIVE);
            connection = config.createConnection("jdbc:sqlite:" + address);
        } catch (SQLException e) {
            release();
            throw failure(e);
        }
    }

    static Database open(Path file) {
        NativeSqlite.load();
        return new Database(file, address(file.toUri()), lock(file.resolveSibling(".lock")));
    }

    /** Opens the file for reading only, without locking it or writing anything in its directory. */
    static Database snapshot(Path file) {
        NativeSqlite.load();
        Path log = logOf(file);
        if (log.toFile().length() == 0) {
            return new Database(file, address(file.toUri()) + "?immutable=1", () -> {});
        }
        // A run that was killed or is still going has left a write-ahead log. SQLite has to write in order to read such
        // a log, so it is given copies of both files.
        TemporaryDirectory scratch = new TemporaryDirectory();
        Path copy = scratch.path().resolve("copy.db");
        try {
            Files.copy(file, copy);
            Files.copy(log, logOf(copy));
        } catch (IOException e) {
            scratch.close();
            throw FileErrors.reading(file, e);
        }
        return new Database(file, address(copy.toUri()), scratch::close);
    }

    private static Path logOf(Path file) {
        return file.resolveSibling(file.getFileName() + "-wal");
    }

    /**
     * Returns the address under which SQLite opens the file. The address is a URI, so that a "?" in a directory's name
     * is escaped and not read as the start of options. SQLite needs a Windows share's host to be part of the path.
     */
    static String address(URI file) {
        return file.getRawAuthority() == null
                ? file.toString()
                : "file:////" + file.getRawAuthority() + file.getRawPath();
    }

    /**
     * Locks the file, or throws if another rentbench has locked it. The operating system releases the lock when the
     * process ends, so a crash leaves no stale lock.
     */
    private static FileChannel lock(Path lockFile) {
        try {
            FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (tryLock(channel)) {
                return channel;
            }
            channel.close();
        } catch (IOException e) {
            throw FileErrors.writing(lockFile, e);
        }
        throw new BadInputException(
                lockFile.getParent() + " is in use by another rentbench; wait for it or choose another --out");
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    void execute(String sql, @Nullable Object... values) {
        attempt(() -> {
            PreparedStatement statement = bind(sql, values);
            if (statement.execute()) {
                statement.getResultSet().close();
            }
        });
    }

    void query(String sql, RowReader reader, Object... values) {
        try (ResultSet rows = bind(sql, values).executeQuery()) {
            while (rows.next()) {
                reader.read(rows);
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    <T> List<T> list(String sql, RowMapper<T> mapper, Object... values) {
        List<T> list = new ArrayList<>();
        query(sql, row -> list.add(mapper.map(row)), values);
        return list;
    }

    /** Runs a query that gives exactly one row, and returns the whole number in its first column. */
    long number(String sql, Object... values) {
        return list(sql, row -> row.getLong(1), values).get(0);
    }

    /** Turns off auto-commit, so that later changes are kept only once {@link #commit} is called. */
    void beginTransactions() {
        attempt(() -> connection.setAutoCommit(false));
    }

    void commit() {
        attempt(connection::commit);
    }

    /** Commits, and then moves everything in the write-ahead log into the main file. */
    void checkpoint() {
        // SQLite cannot make a checkpoint while a transaction is open.
        attempt(() -> connection.setAutoCommit(true));
        execute("PRAGMA wal_checkpoint(TRUNCATE)");
        beginTransactions();
    }

    @Override
    public void close() {
        try {
            attempt(connection::close);
        } finally {
            release();
        }
    }

    private void attempt(SqlAction action) {
        try {
            action.run();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private void release() {
        try {
            held.close();
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    private PreparedStatement bind(String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    private BadInputException failure(SQLException cause) {
        String reason = switch (SQLiteErrorCode.getErrorCode(cause.getErrorCode() & PRIMARY_CODE)) {
            case SQLITE_READONLY, SQLITE_CANTOPEN -> "cannot be written; check its permissions and free space";
            case SQLITE_FULL -> "the disk is full; finished matches are kept, so free some space and run again";
            case SQLITE_IOERR ->
                "the disk is full or failing (" + cause.getMessage()
                        + "); finished matches are kept, so free some space and run again";
            case SQLITE_CORRUPT, SQLITE_NOTADB ->
                "damaged, or not a result store; move it away or choose another --out";
            default -> String.valueOf(cause.getMessage());
        };
        return new BadInputException(file + ": " + reason);
    }
}
