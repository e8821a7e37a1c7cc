package dev.rentbench.reports.page;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/** Chooses each learner's colour in charts from its name, so that a learner looks the same in every report. */
public final class LearnerColours {
    /**
     * A built-in learner's position in this list is its colour number. The learners of the tour come first, because the
     * first colours are the easiest to tell apart.
     */
    private static final List<String> BUILT_IN = List.of(
            "exp3",
            "thompson",
            "ue",
            "se",
            "ucb",
            "ue-t",
            "ue-se-t",
            "ue-se-t-tight",
            "guard",
            "kl-ucb",
            "tsallis-inf",
            "exp3-s",
            "ogd",
            "swap-regret",
            "epsilon-greedy",
            "exp3-printed");

    /** A colour number picks one of 20 colours and one of 7 markers in page.js, which gives this many combinations. */
    private static final int LOOKS = 20 * 7;

    private final Map<String, Integer> colours = new HashMap<>();

    /**
     * Assigns a colour number to each learner of one report. A learner that is not built in gets its number from the
     * hash of its name. If two names get the same number, the one that sorts later takes the next free number.
     */
    public LearnerColours(Collection<String> learners) {
        for (String learner : new TreeSet<>(learners)) {
            int colour = BUILT_IN.indexOf(learner);
            if (colour < 0) {
                colour = BUILT_IN.size() + Math.floorMod(learner.hashCode(), LOOKS - BUILT_IN.size());
                while (colours.containsValue(colour)) {
                    colour++;
                }
            }
            colours.put(learner, colour);
        }
    }

    public int of(String learner) {
        return Objects.requireNonNull(colours.get(learner), learner);
    }
}
