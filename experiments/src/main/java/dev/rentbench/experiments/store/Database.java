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
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** An SQLite file that one process has to itself. Failures become one-line errors that name it. */
final class Database implements AutoCloseable {
    /** Takes the current row of a query. */
    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    /** The bits of SQLite's extended result code that hold its primary one. */
    private static final int PRIMARY_CODE = 0xff;

    private final Path file;
    /** The lock on its directory, or a copy that was opened in its place. */
    private final Closeable held;

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    private Database(Path file, String address, Closeable held) {
        this.file = file;
        this.held = held;
        try {
            SQLiteConfig config = new SQLiteConfig();
            config.setGetGeneratedKeys(false);
            // If this is set before the first read, the log needs no shared memory, which network drives lack.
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

    /** For reading only. It leaves the file's directory untouched. */
    static Database snapshot(Path file) {
        NativeSqlite.load();
        Path log = logOf(file);
        if (log.toFile().length() == 0) {
            return new Database(file, address(file.toUri()) + "?immutable=1", () -> {});
        }
        // SQLite must write to read a log that a killed or running sweep has left.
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

    /** As a URI, a "?" in a directory's name is not taken for options. SQLite wants a share's host in the path. */
    static String address(URI file) {
        return file.getRawAuthority() == null
                ? file.toString()
                : "file:////" + file.getRawAuthority() + file.getRawPath();
    }

    /** The operating system drops the lock when the process dies, however it dies. */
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
        try {
            PreparedStatement statement = bind(sql, values);
            if (statement.execute()) {
                statement.getResultSet().close();
            }
        } catch (SQLException e) {
            throw failure(e);
        }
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

    /** The first column of the last row, or 0. */
    long number(String sql, Object... values) {
        long[] number = new long[1];
        query(sql, row -> number[0] = row.getLong(1), values);
        return number[0];
    }

    /** From now on, changes last only once they are committed. */
    void beginTransactions() {
        try {
            connection.setAutoCommit(false);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    void commit() {
        try {
            connection.commit();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    void checkpoint() {
        try {
            // No transaction may be open meanwhile.
            connection.setAutoCommit(true);
            execute("PRAGMA wal_checkpoint(TRUNCATE)");
            connection.setAutoCommit(false);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        } finally {
            release();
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
