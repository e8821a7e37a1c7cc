package dev.rentbench.experiments.results;

import java.util.List;
import java.util.function.Consumer;

/** Gives access to the results that a run has so far, wherever they are kept. */
public interface RunResults {
    RunDescription description();

    /**
     * Passes each finished match of a cell (a group of matches that differ only in their seed) to the action, in the
     * order of their numbers. {@code cell} is an index into the cells of {@link #description}.
     */
    void forEachMatch(int cell, Consumer<PlayedMatch> action);

    List<MatchStory> stories();

    /** Returns a line of text for each group of matches with the same settings in which some matches failed. */
    List<String> failures();
}
