package dev.rentbench.experiments.prices;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import java.nio.file.Path;

/**
 * The position of a row in a price log, for use in errors and warnings.
 *
 * @param row the row's number counting from 1 in a JSON log, which may have all its rows on one line; 0 in other
 *     formats
 */
record RowLocation(Path file, long line, long row) {
    BadInputException error(String problem) {
        return new BadInputException(this + ": " + problem);
    }

    BadInputException error(String value, String problem) {
        return error(Spelling.quote(value) + " " + problem);
    }

    @Override
    public String toString() {
        return file + ":" + line + (row == 0 || row == line ? "" : ", row " + row);
    }
}
