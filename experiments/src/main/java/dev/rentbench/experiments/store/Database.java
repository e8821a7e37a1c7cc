package dev.rentbench.experiments.store;

import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.FileErrors;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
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
    private final FileChannel lock;
    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    Database(Path file) {
        this.file = file;
        lock = lock(file.resolveSibling(".lock"));
        try {
            SQLiteConfig config = new SQLiteConfig();
            config.setGetGeneratedKeys(false);
            // As a URI, a "?" in a directory's name is not taken for options.
            connection = config.createConnection("jdbc:sqlite:" + file.toUri());
        } catch (SQLException e) {
            release();
            throw failure(e);
        }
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
            lock.close();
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
            case SQLITE_IOERR, SQLITE_FULL ->
                "the disk is full or failing; finished matches are kept, so free some space and run again";
            case SQLITE_CORRUPT, SQLITE_NOTADB ->
                "damaged, or not a result store; move it away or choose another --out";
            default -> String.valueOf(cause.getMessage());
        };
        return new BadInputException(file + ": " + reason);
    }
}
