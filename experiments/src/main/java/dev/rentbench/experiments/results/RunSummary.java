package dev.rentbench.experiments.results;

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

/**
 * A run's results so far, averaged over the matches that differ only in their seed, and grouped by learner, seller and
 * match length.
 */
public final class RunSummary {
    private final RunDescription description;
    private final List<Measure> measures;
    private final List<CellSummary> cells;
    private final List<PairingSummary> pairings;
    private final List<String> failures;
    private final boolean someoneAdapts;
    private final Map<BestFixed.Key, BestFixed> bestFixed;
    private final Map<String, List<PairingSummary>> atLongestHorizon = new LinkedHashMap<>();

    /**
     * Summarises the results, reading each match once.
     *
     * @param eachMatch is given each match as it is read, so that the caller need not read the matches a second time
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
        someoneAdapts = description.cells().stream()
                .anyMatch(cell -> principal(cell.principal()).adapts());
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

    /** Returns the measures of one kind, in the order of {@link #measures()}. */
    public List<Measure> measures(Measure.Kind kind) {
        return measures.stream().filter(measure -> measure.kind() == kind).toList();
    }

    /** Returns a summary of each cell (matches that differ only in their seed) in which any match has finished. */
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
        return find(description.entrants().learners(), label);
    }

    public Entrant principal(String label) {
        return find(description.entrants().principals(), label);
    }

    /**
     * Returns the learner or seller with the label. If the run records none, returns a placeholder that has no name or
     * parameters, and is assumed to react to its opponent.
     */
    private static Entrant find(Map<String, Entrant> entrants, String label) {
        return entrants.getOrDefault(label, new Entrant(label, "", Map.of(), true));
    }

    /**
     * Returns whether any seller in the run reacts to the buyer's actions. If none does, reports rank learners by their
     * mean payoff, and not by the share that they keep of their payoff at the seller's best fixed price.
     */
    public boolean someoneAdapts() {
        return someoneAdapts;
    }

    /**
     * Returns the action that would have earned the buyer most if played in every auction of the cell's matches. It is
     * empty if the seller reacts to the buyer's actions.
     */
    public Optional<BestFixed> bestFixed(Cell cell) {
        return Optional.ofNullable(bestFixed.get(BestFixed.Key.of(cell)));
    }

    public long finishedMatches() {
        return cells.stream()
                .mapToLong(summary -> summary.means().replications())
                .sum();
    }

    /**
     * Returns, for each learner's label, its results against each seller at the longest match length at which it has
     * any results.
     */
    public Map<String, List<PairingSummary>> atLongestHorizon() {
        return Collections.unmodifiableMap(atLongestHorizon);
    }

    /**
     * Returns, for each learner at its longest match length, its results against the seller that earns most from it.
     * Sellers that replay a price log are left out, because their prices are history and not a strategy that a seller
     * could choose.
     */
    public List<PairingSummary> mostLucrative() {
        return mostLucrativeOf(atLongestHorizon.values().stream().flatMap(List::stream));
    }

    /**
     * Returns, for each learner and match length, its results against the seller that earns most from it. Sellers that
     * replay a log of past prices are left out.
     */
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
