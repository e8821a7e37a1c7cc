package dev.rentbench.experiments.prices;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Supplier;

/**
 * A reader that throws once more than 1 MB has been read for a single row. Without this limit, an unclosed quote could
 * make a parser hold the rest of a huge file in memory.
 */
final class RowLengthLimit extends FilterReader {
    static final int MAX_ROW_CHARACTERS = 1 << 20;

    private final Supplier<String> errorMessage;
    private long characters;

    RowLengthLimit(Reader text, Supplier<String> errorMessage) {
        super(text);
        this.errorMessage = errorMessage;
    }

    void startRow() {
        characters = 0;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        characters += count;
        if (characters > MAX_ROW_CHARACTERS) {
            throw new IOException(errorMessage.get());
        }
        return count;
    }
}
