package dev.rentbench.bench.counting;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Plays matches with the build whose work is being counted. That build has its own copy of rentbench's classes, so only
 * the JDK's types and this package's can pass through this interface.
 */
public interface MatchPlayer {
    /** A case that is ready to be played. Playing and describing are apart so that only the playing is counted. */
    interface Prepared {
        void play();

        /** Returns the totals of the matches that were last played, by name. */
        Map<String, String> outcome();
    }

    List<String> learners();

    List<String> principals();

    /**
     * Configures a case's learner and principal. The result is empty if the build lacks the case's engine, or if that
     * engine cannot play them.
     *
     * @throws RuntimeException if the learner or the principal refuses its settings
     */
    Optional<Prepared> prepare(WorkCase entry);
}
