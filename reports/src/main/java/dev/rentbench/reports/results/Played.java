package dev.rentbench.reports.results;

import dev.rentbench.core.engine.MatchResult;

/**
 * A finished match.
 *
 * @param replication from 1
 * @param nanos the time inside the engine
 */
public record Played(int replication, MatchResult result, long nanos) {}
