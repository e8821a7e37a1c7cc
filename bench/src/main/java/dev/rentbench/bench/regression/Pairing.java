package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import java.util.function.Function;

/** How the forks of two results go together. */
public enum Pairing {
    NONE,

    /** Fork i of one ran next to fork i of the other. */
    FORKS,

    /** Those two forks also took turns, so iteration j of one ran next to iteration j of the other. */
    TURNS;

    static Pairing of(JmhFile before, JmhFile after) {
        Function<JmhFile, String> mark =
                file -> file.provenance().map(Provenance::pairing).orElse("");
        if (mark.apply(before).isEmpty() || !mark.apply(before).equals(mark.apply(after))) {
            return NONE;
        }
        return after.provenance().orElseThrow().turns() ? TURNS : FORKS;
    }
}
