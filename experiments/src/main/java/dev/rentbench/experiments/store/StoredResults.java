package dev.rentbench.experiments.store;

import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.MatchStory;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunResults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The results of a store's current run. They are read from the store on demand, so the store must stay open. */
public record StoredResults(ResultStore store, RunDescription description) implements RunResults {
    /** The most records of a match over time that are read for a report. More would make its page slow to open. */
    private static final int MOST_STORIES = 128;

    @Override
    public void forEachMatch(int cell, Consumer<PlayedMatch> action) {
        store.forEachMatch(cell, description.replications(), action);
    }

    @Override
    public List<MatchStory> stories() {
        List<MatchStory> stories = new ArrayList<>();
        store.stories(MOST_STORIES).forEach((index, story) -> {
            Cell cell = description.cells().get(index);
            store.forEachMatch(index, 1, first -> stories.add(new MatchStory(cell, story, first.result())));
        });
        return stories;
    }

    @Override
    public List<String> failures() {
        return store.failures(description);
    }
}
