package dev.rentbench.experiments.plan;

import dev.rentbench.core.Game;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.results.Entrant;
import java.util.Collection;
import java.util.List;

/**
 * The learners and horizons that a principal plays, which its entry limits with the key {@code only}. The scope is no
 * part of the principal's identity, so it changes no seed and no stored result.
 *
 * @param learners the labels of the learners that the principal plays, or an empty list if it plays them all
 * @param horizons the horizons at which it plays, or an empty list if it plays at all of them
 */
public record Scope(List<String> learners, List<Long> horizons) {
    static final Scope EVERYTHING = new Scope(List.of(), List.of());

    /**
     * Reads the value of {@code only}, and throws if it names a learner or horizon that the experiment does not have.
     *
     * @param experiment all of the experiment's keys
     */
    static Scope read(Setting only, Setting experiment, Collection<String> allLearners, List<Long> allHorizons) {
        only.allowOnly(List.of(Keys.LEARNERS, Keys.HORIZONS));
        if (only.entries().isEmpty()) {
            throw only.error("give 'learners', 'horizons' or both");
        }
        List<Setting> learners = itemsOf(only, Keys.LEARNERS);
        for (Setting learner : learners) {
            if (!allLearners.contains(learner.text()) && !isReplaced(Keys.LEARNERS, experiment, only)) {
                throw learner.error(Spelling.unknown("learner", learner.text(), List.copyOf(allLearners)));
            }
        }
        List<Setting> horizons = itemsOf(only, Keys.HORIZONS);
        for (Setting horizon : horizons) {
            if (!allHorizons.contains(periods(horizon)) && !isReplaced(Keys.HORIZONS, experiment, only)) {
                throw horizon.error(Numbers.brief(periods(horizon)) + " is not one of the experiment's horizons");
            }
        }
        return new Scope(
                learners.stream().map(Setting::text).distinct().toList(),
                horizons.stream().map(Scope::periods).distinct().toList());
    }

    public boolean isLimited() {
        return !equals(EVERYTHING);
    }

    /** Returns those of the learner's horizons at which it meets the principal. */
    List<Long> horizonsOf(String learner, List<Long> learnersHorizons) {
        return learners.isEmpty() || learners.contains(learner)
                ? learnersHorizons.stream()
                        .filter(horizon -> horizons.isEmpty() || horizons.contains(horizon))
                        .toList()
                : List.of();
    }

    /** Returns an upper limit on the pairs of a learner and a horizon that the principal plays. */
    long size(int allLearners, int allHorizons) {
        return (long) (learners.isEmpty() ? allLearners : learners.size())
                * (horizons.isEmpty() ? allHorizons : horizons.size());
    }

    String labelEnding() {
        return Entrant.labelEnding(learners, horizons);
    }

    /**
     * Returns whether a flag has replaced the list that the scope was written for. A name that is missing from the list
     * is then no mistake: the user is playing a part of the file, such as one of its learners.
     */
    private static boolean isReplaced(Parameter list, Setting experiment, Setting only) {
        return isFrom(list, experiment.get(list)) && !isFrom(Keys.PRINCIPALS, only);
    }

    private static boolean isFrom(Parameter flag, Setting value) {
        return value.place().equals("--" + flag.name());
    }

    private static List<Setting> itemsOf(Setting only, Parameter key) {
        return only.find(key).map(Setting::items).orElse(List.of());
    }

    private static long periods(Setting horizon) {
        return horizon.whole(1, Game.MAX_HORIZON);
    }
}
