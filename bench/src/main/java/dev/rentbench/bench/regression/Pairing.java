package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import java.util.function.Function;

/**
 * Whether the forks of two result files were run in pairs. Paired forks met the same machine load, which allows a more
 * sensitive test.
 */
public enum Pairing {
    /** The two files come from independent runs. */
    NONE,

    /** Fork i of one file ran at about the same time as fork i of the other. */
    FORKS,

    /**
     * The forks were paired and also took turns, so iteration j of one fork ran right beside iteration j of its
     * partner.
     */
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
