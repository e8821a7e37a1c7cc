package dev.rentbench.experiments.results;

import dev.rentbench.core.Story;
import dev.rentbench.core.engine.MatchResult;

/** The first of a group of matches that differ only in their seed: its record over time, and its final result. */
public record MatchStory(Cell cell, Story story, MatchResult result) {}
