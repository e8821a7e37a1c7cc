package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/** Puts the runs of a history in the order of their commits. */
final class RunOrder {
    private RunOrder() {}

    /**
     * Sorts benchmark runs by commit time. Since commit times can be wrong, the runs whose commits have a known count
     * of ancestors are then reordered among themselves by that count. Runs with no recorded commit come first, in the
     * order given.
     */
    static List<JmhFile> oldestFirst(List<JmhFile> runs) {
        List<JmhFile> byTime = runs.stream()
                .sorted(Comparator.comparing((JmhFile run) ->
                                run.provenance().map(Provenance::committed).orElse(Instant.MIN))
                        .thenComparing(RunOrder::ancestors)
                        .thenComparing(run ->
                                run.provenance().map(Provenance::measured).orElse(Instant.MIN)))
                .toList();
        // A git clone of depth 1 gives every commit a count of 1, so only a count above 1 tells the order.
        Predicate<JmhFile> hasAncestry = run -> ancestors(run) > 1;
        Iterator<JmhFile> byAncestry = byTime.stream()
                .filter(hasAncestry)
                .sorted(Comparator.comparing(RunOrder::ancestors))
                .iterator();
        List<JmhFile> ordered = new ArrayList<>(byTime);
        ordered.replaceAll(run -> hasAncestry.test(run) ? byAncestry.next() : run);
        return ordered;
    }

    private static int ancestors(JmhFile run) {
        return run.provenance().map(Provenance::ancestors).orElse(0);
    }
}
