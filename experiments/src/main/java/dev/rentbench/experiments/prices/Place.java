package dev.rentbench.experiments.prices;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import java.nio.file.Path;

/**
 * Where in a log a row stands.
 *
 * @param row from 1 in JSON, which may be one long line; 0 elsewhere
 */
record Place(Path file, long line, long row) {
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
