package dev.rentbench.reports.page;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/** A learner's colour follows from its name, so it is the same in every report. */
public final class LearnerColours {
    /** The first eight have the colours that are easiest to tell apart. */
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

    /** The pairs of a colour and a marker in page.js. */
    private static final int LOOKS = 20 * 7;

    private final Map<String, Integer> colours = new HashMap<>();

    /** Of two names in one report that come to the same look, the later in the alphabet takes the next. */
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
