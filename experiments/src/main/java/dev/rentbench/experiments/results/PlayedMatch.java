package dev.rentbench.experiments.results;

import dev.rentbench.core.engine.MatchResult;

/**
 * A finished match.
 *
 * @param replication from 1
 * @param nanos the time inside the engine
 */
public record PlayedMatch(int replication, MatchResult result, long nanos) {}
