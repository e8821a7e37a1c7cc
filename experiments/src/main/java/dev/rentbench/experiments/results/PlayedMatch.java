package dev.rentbench.experiments.results;

import dev.rentbench.core.engine.MatchResult;

/**
 * A finished match.
 *
 * @param replication the match's number among those that differ from it only in their seed, counted from 1
 * @param nanos the time that the match spent inside the engine, in nanoseconds
 */
public record PlayedMatch(int replication, MatchResult result, long nanos) {}
