package dev.rentbench.experiments.results;

import java.util.List;
import java.util.function.Consumer;

/** What has come of a run so far, wherever it is kept. */
public interface RunResults {
    RunDescription description();

    /** Streams the finished matches of the cell at this position in the description, in order. */
    void forEachMatch(int cell, Consumer<PlayedMatch> action);

    List<MatchStory> stories();

    /** A line for each cell in which matches failed. */
    List<String> failures();
}
