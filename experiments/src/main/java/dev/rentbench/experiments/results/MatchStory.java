package dev.rentbench.experiments.results;

import dev.rentbench.core.Story;
import dev.rentbench.core.engine.MatchResult;

/** How a cell's first match went. */
public record MatchStory(Cell cell, Story story, MatchResult result) {}
