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

/** Streams price logs from disk, each once however many entries ask the same of it. */
public final class PriceLogFiles implements Context.PriceLogs {
    private static final int SAMPLED_CHARACTERS = 1 << 17;

    private record InMemory(Map<String, ReadLog> logs) implements Context.PriceLogs, Serializable {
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
    private final Map<String, ReadLog> read = new LinkedHashMap<>();
    private final Set<String> inputs = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Takes the directory that an experiment file's paths are relative to. Those in flags are relative to ours. */
    public PriceLogFiles(Path directory) {
        this.directory = directory;
    }

    @Override
    public int[] read(Setting entry, Money money) {
        return answer(LogQuery.ofEveryRow(entry), money).prices();
    }

    @Override
    public WeightedPrices select(Setting entry, Money money) {
        return answer(LogQuery.of(entry), money);
    }

    /** The logs that have been read, in a form that can be serialised and needs no files. */
    public Context.PriceLogs readSoFar() {
        return new InMemory(new LinkedHashMap<>(read));
    }

    /** A line for each file read, with its digest. */
    public List<String> inputs() {
        return List.copyOf(inputs);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private ReadLog answer(LogQuery query, Money money) {
        return read.computeIfAbsent(query.key(), key -> {
            Path file = pathOf(query);
            try {
                ReadLog log = stream(file, query, money);
                inputs.add(file.getFileName() + " has SHA-256 " + Digests.of(file));
                return log;
            } catch (IOException e) {
                throw query.file()
                        .error(String.valueOf(FileErrors.reading(file, e).getMessage()));
            } catch (OutOfMemoryError e) {
                throw query.file()
                        .error(
                                file
                                        + " is too large for this heap, at about 12 bytes a row; choose rows with 'where', or raise -Xmx in JAVA_OPTS");
            }
        });
    }

    private Path pathOf(LogQuery query) {
        try {
            return query.isFromFlag()
                    ? Path.of(query.file().text())
                    : directory.resolve(query.file().text());
        } catch (InvalidPathException e) {
            throw query.file().error("not a valid path: " + e.getReason());
        }
    }

    private ReadLog stream(Path file, LogQuery query, Money money) throws IOException {
        try (BufferedReader text = new BufferedReader(TextFile.open(file, warnings::add))) {
            String start = peek(text, SAMPLED_CHARACTERS);
            if (JsonLog.isJson(start, file)) {
                return new JsonLog(
                                start.length() < SAMPLED_CHARACTERS ? start : peek(text, JsonLog.SURVEYED_CHARACTERS),
                                query,
                                file,
                                money,
                                warnings::add)
                        .read(text);
            }
            String wholeLines = start.length() < SAMPLED_CHARACTERS
                    ? start
                    : start.substring(0, Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r')) + 1);
            return new DelimitedLog(wholeLines, query, file, money, warnings::add).read(text);
        }
    }

    private static String peek(BufferedReader text, int most) throws IOException {
        char[] start = new char[most];
        text.mark(most + 1);
        int length = IOUtils.read(text, start);
        text.reset();
        return new String(start, 0, length);
    }
}
