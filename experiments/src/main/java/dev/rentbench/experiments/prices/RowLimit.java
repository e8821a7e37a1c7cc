package dev.rentbench.experiments.prices;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Supplier;

/** Refuses a row of over 1 MB before it can fill the heap. */
final class RowLimit extends FilterReader {
    static final int LONGEST_ROW = 1 << 20;

    private final Supplier<String> complaint;
    private long characters;

    RowLimit(Reader text, Supplier<String> complaint) {
        super(text);
        this.complaint = complaint;
    }

    void startRow() {
        characters = 0;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        characters += count;
        if (characters > LONGEST_ROW) {
            throw new IOException(complaint.get());
        }
        return count;
    }
}
