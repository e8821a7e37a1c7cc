package dev.rentbench.experiments.results;

import dev.rentbench.core.config.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run's results so far, summed up by cell and by pairing. */
public final class RunSummary {
    private final RunDescription description;
    private final List<Measure> measures;
    private final List<CellSummary> cells;
    private final List<PairingSummary> pairings;
    private final List<String> failures;
    private final Entrants learners;
    private final Entrants principals;
    private final Map<BestFixed.Key, BestFixed> bestFixed;
    private final Map<String, List<PairingSummary>> atLongestHorizon = new LinkedHashMap<>();

    /**
     * Reads every match once.
     *
     * @param eachMatch also sees each, so that the caller needs no pass of its own
     */
    public RunSummary(RunResults results, List<Measure> measures, BiConsumer<Cell, PlayedMatch> eachMatch) {
        this.measures = measures;
        description = results.description();
        cells = IntStream.range(0, description.cells().size())
                .mapToObj(position -> summarise(results, position, measures, eachMatch))
                .filter(summary -> summary.means().replications() > 0)
                .toList();
        pairings = PairingSummary.of(description, cells);
        failures = results.failures();
        Map<String, Node> experiment = Entrants.keysOf(description);
        learners = new Entrants(experiment, "learners");
        principals = new Entrants(experiment, "principals");
        bestFixed = new HashMap<>(description.bestFixed());
        cells.stream()
                .filter(summary -> !principal(summary.cell().principal()).adapts())
                .collect(Collectors.groupingBy(summary -> BestFixed.Key.of(summary.cell())))
                .forEach((key, alike) -> bestFixed.computeIfAbsent(key, missing -> BestFixed.estimatedFrom(alike)));
        Map<String, Long> longest = pairings.stream()
                .collect(Collectors.toMap(PairingSummary::learner, PairingSummary::horizon, Math::max));
        pairings.stream()
                .filter(pairing -> Objects.equals(longest.get(pairing.learner()), pairing.horizon()))
                .forEach(pairing -> atLongestHorizon
                        .computeIfAbsent(pairing.learner(), key -> new ArrayList<>())
                        .add(pairing));
    }

    public RunDescription description() {
        return description;
    }

    public List<Measure> measures() {
        return measures;
    }

    /** The measures of one kind, in their order. */
    public List<Measure> measures(Measure.Kind kind) {
        return measures.stream().filter(measure -> measure.kind() == kind).toList();
    }

    /** Those with a finished match. */
    public List<CellSummary> cells() {
        return cells;
    }

    public List<PairingSummary> pairings() {
        return pairings;
    }

    public List<String> failures() {
        return failures;
    }

    public Entrant learner(String label) {
        return learners.get(label);
    }

    public Entrant principal(String label) {
        return principals.get(label);
    }

    /** Whether any principal of the run adapts, without which nobody can be robbed. */
    public boolean someoneAdapts() {
        return description.cells().stream()
                .anyMatch(cell -> principal(cell.principal()).adapts());
    }

    /** Empty if the cell's principal adapts. */
    public Optional<BestFixed> bestFixed(Cell cell) {
        return Optional.ofNullable(bestFixed.get(BestFixed.Key.of(cell)));
    }

    public long finishedMatches() {
        return cells.stream()
                .mapToLong(summary -> summary.means().replications())
                .sum();
    }

    /** By learner, its pairings at the longest horizon that it has played. */
    public Map<String, List<PairingSummary>> atLongestHorizon() {
        return Collections.unmodifiableMap(atLongestHorizon);
    }

    /** For each learner at its longest horizon, the principal that takes most from it. A log is no choice of theirs. */
    public List<PairingSummary> mostLucrative() {
        return mostLucrativeOf(atLongestHorizon.values().stream().flatMap(List::stream));
    }

    /** The same at every horizon. */
    public List<PairingSummary> mostLucrativeByHorizon() {
        return mostLucrativeOf(pairings.stream());
    }

    private List<PairingSummary> mostLucrativeOf(Stream<PairingSummary> candidates) {
        Map<List<Object>, PairingSummary> best = new LinkedHashMap<>();
        candidates
                .filter(pairing -> pairing.market().hasEveryType()
                        && !principal(pairing.principal()).isLog())
                .forEach(pairing -> best.merge(
                        List.of(pairing.learner(), pairing.horizon()),
                        pairing,
                        (first, later) ->
                                later.market().revenue() > first.market().revenue() ? later : first));
        return List.copyOf(best.values());
    }

    private static CellSummary summarise(
            RunResults results, int position, List<Measure> measures, BiConsumer<Cell, PlayedMatch> eachMatch) {
        Cell cell = results.description().cells().get(position);
        TypeSummary.Accumulator means = new TypeSummary.Accumulator(cell.type(), measures);
        long[] nanos = new long[1];
        results.forEachMatch(position, played -> {
            eachMatch.accept(cell, played);
            means.add(played.result());
            nanos[0] += played.nanos();
        });
        return new CellSummary(cell, means.summary(), nanos[0]);
    }
}
