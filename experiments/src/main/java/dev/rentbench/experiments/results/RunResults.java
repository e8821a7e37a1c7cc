package dev.rentbench.experiments.results;

import java.util.List;
import java.util.function.Consumer;

/** Gives access to the results that a run has so far, wherever they are kept. */
public interface RunResults {
    RunDescription description();

    /**
     * Passes each finished match of a cell to the action, in the order of the replications. {@code cell} is an index
     * into the description's list of cells.
     */
    void forEachMatch(int cell, Consumer<PlayedMatch> action);

    List<MatchStory> stories();

    /** Returns a line of text for each cell in which matches failed. */
    List<String> failures();
}
