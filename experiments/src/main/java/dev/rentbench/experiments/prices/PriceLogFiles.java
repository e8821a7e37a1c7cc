package dev.rentbench.experiments.prices;

import dev.rentbench.core.Money;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.config.WeightedPrices;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.IOUtils;

/**
 * Reads price logs from disk. When several principals ask for the same prices from the same file, the file is read only
 * once.
 */
public final class PriceLogFiles implements Context.PriceLogs {
    /** How much of the start of a file is examined to detect its format and layout. */
    private static final int SAMPLED_CHARACTERS = 1 << 17;

    /** Serves logs that were read earlier, keyed by {@link LogQuery#key}, without opening any file. */
    private record InMemory(Map<String, WeightedPrices> logs) implements Context.PriceLogs, Serializable {
        @Override
        public int[] read(Setting entry, Money money) {
            return Objects.requireNonNull(logs.get(LogQuery.ofEveryRow(entry).key()))
                    .prices();
        }

        @Override
        public WeightedPrices select(Setting entry, Money money) {
            return Objects.requireNonNull(logs.get(LogQuery.of(entry).key()));
        }
    }

    private final Path directory;
    private final Map<String, WeightedPrices> read = new LinkedHashMap<>();
    private final Set<String> inputs = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /**
     * Paths in an experiment file are resolved against {@code directory}. Paths in command-line flags are resolved
     * against the working directory.
     */
    public PriceLogFiles(Path directory) {
        this.directory = directory;
    }

    @Override
    public int[] read(Setting entry, Money money) {
        return load(LogQuery.ofEveryRow(entry), money).prices();
    }

    @Override
    public WeightedPrices select(Setting entry, Money money) {
        return load(LogQuery.of(entry), money);
    }

    /** Returns a serialisable copy of the logs read so far, for a JVM that cannot open the files. */
    public Context.PriceLogs readSoFar() {
        return new InMemory(new LinkedHashMap<>(read));
    }

    /** Returns one line for each file that was read, giving the file's name and SHA-256 digest. */
    public List<String> inputs() {
        return List.copyOf(inputs);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private WeightedPrices load(LogQuery query, Money money) {
        return read.computeIfAbsent(query.key(), key -> {
            Path file = pathOf(query);
            Setting setting = query.file();
            try {
                WeightedPrices log = parse(file, query, money);
                inputs.add(file.getFileName() + " has SHA-256 " + Digests.of(file));
                return log;
            } catch (IOException e) {
                throw setting.error(String.valueOf(FileErrors.reading(file, e).getMessage()));
            } catch (OutOfMemoryError e) {
                throw setting.error(file + " is too large for this heap, at about 12 bytes a row;"
                        + " choose rows with 'where', or raise -Xmx in JAVA_OPTS");
            }
        });
    }

    private Path pathOf(LogQuery query) {
        String path = query.file().text();
        try {
            return query.isFromFlag() ? Path.of(path) : directory.resolve(path);
        } catch (InvalidPathException e) {
            throw query.file().error("not a valid path: " + e.getReason());
        }
    }

    private WeightedPrices parse(Path file, LogQuery query, Money money) throws IOException {
        try (BufferedReader text = new BufferedReader(TextFile.open(file, warnings::add))) {
            String start = peek(text, SAMPLED_CHARACTERS);
            boolean isWholeFile = start.length() < SAMPLED_CHARACTERS;
            if (JsonLog.isJson(start, file)) {
                String surveyed = isWholeFile ? start : peek(text, JsonLog.SURVEYED_CHARACTERS);
                return new JsonLog(surveyed, query, file, money, warnings::add).read(text);
            }
            int lastLineBreak = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
            String wholeLines = isWholeFile ? start : start.substring(0, lastLineBreak + 1);
            return new DelimitedLog(wholeLines, query, file, money, warnings::add).read(text);
        }
    }

    private static String peek(BufferedReader text, int limit) throws IOException {
        char[] start = new char[limit];
        text.mark(limit + 1);
        int length = IOUtils.read(text, start);
        text.reset();
        return new String(start, 0, length);
    }
}
