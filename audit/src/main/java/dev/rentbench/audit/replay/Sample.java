package dev.rentbench.audit.replay;

import dev.rentbench.experiments.results.TypeSummary;

/**
 * The replayed matches of one type against one principal.
 *
 * @param summary their means, with Student's intervals, which {@link Margins} has yet to widen
 * @param exact whether the match is known to have no randomness, so that every seed gives the same result
 * @param approximate whether the matches were tau-leapt
 * @param work the work that the first match took
 */
public record Sample(TypeSummary summary, boolean exact, boolean approximate, long work) {}
