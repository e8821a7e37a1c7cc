package dev.rentbench.audit.choice;

import dev.rentbench.audit.choice.Merits.Criterion;
import dev.rentbench.experiments.results.Estimate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The learner to recommend from a shortlist. A learner can fall short of another in the user's own market, under attack
 * and in regret. The chosen learner is the one whose largest shortfall is smallest. A difference counts only if it is
 * clear, which means that it exceeds its 95% margin by more than a negligible amount.
 *
 * @param all the learners, in the order that the user listed them
 * @param level the learners that the figures cannot separate from the best, in the same order
 * @param negligible the largest difference, in micros a period, that is ignored even if it is exact
 */
public record Recommendation(List<Merits> all, List<Merits> level, double negligible) {
    /**
     * A break-even chance is a ratio of two differences, so noise in either moves it far. It is given only if each is
     * this many times as large as a clear difference must be.
     */
    private static final double BREAK_EVEN_CLEARANCE = 2;

    /**
     * Chooses among learners that share a horizon. Several may have about the same largest shortfall, such as variants
     * that all lose their rent. They are compared again among themselves, so that their other figures decide.
     */
    public static Recommendation among(List<Merits> all, double negligible) {
        Recommendation advice = new Recommendation(all, all, negligible);
        while (true) {
            List<Merits> fewer = advice.leastShort();
            if (fewer.size() == advice.level.size()) {
                return advice;
            }
            advice = new Recommendation(all, fewer, negligible);
        }
    }

    /** Returns one of the level learners, preferring one that learns, then one with a proof, then the first listed. */
    public Merits chosen() {
        return Collections.min(
                level,
                Comparator.comparing((Merits learner) -> !learner.learns())
                        .thenComparing(learner -> learner.proved() <= 0));
    }

    /** Returns the other learners that the figures cannot separate from the chosen one. */
    public List<String> levelWithChosen() {
        return level.stream()
                .filter(learner -> !learner.equals(chosen()))
                .map(Merits::learner)
                .toList();
    }

    /** Returns the best learner in one respect, among those that are clearly better in it than the chosen learner. */
    public Optional<Merits> betterIn(Criterion criterion) {
        return all.stream()
                .filter(other -> isClear(other.leadOver(chosen(), criterion), 1))
                .max(byLead(criterion));
    }

    /**
     * Returns the learner that is furthest ahead of the chosen one in one respect, among those whose lead was ignored
     * for its noise alone. More replications might show that such a lead is real.
     */
    public Optional<Merits> perhapsBetterIn(Criterion criterion) {
        return all.stream()
                .filter(other -> {
                    Estimate lead = other.leadOver(chosen(), criterion);
                    return lead.mean() > negligible && !isClear(lead, 1);
                })
                .max(byLead(criterion));
    }

    /**
     * Returns the chance of an attack below which this learner earns more on average than the chosen one. There is none
     * unless it is well ahead in the user's market and well behind under attack.
     */
    public OptionalDouble breakEven(Merits other) {
        Estimate gain = other.leadOver(chosen(), Criterion.MARKET);
        Estimate loss = chosen().attacked().plus(-1, other.attacked());
        return isClear(gain, BREAK_EVEN_CLEARANCE) && isClear(loss, BREAK_EVEN_CLEARANCE)
                ? OptionalDouble.of(gain.mean() / (gain.mean() + loss.mean()))
                : OptionalDouble.empty();
    }

    /** Returns those of the level learners whose largest shortfall is not clearly above the smallest. */
    private List<Merits> leastShort() {
        Estimate least = Collections.min(
                level.stream().map(this::largestShortfall).toList(), Comparator.comparingDouble(Estimate::mean));
        return level.stream()
                .filter(learner -> !isClear(largestShortfall(learner).plus(-1, least), 1))
                .toList();
    }

    private Estimate largestShortfall(Merits learner) {
        return level.stream()
                .flatMap(
                        other -> Arrays.stream(Criterion.values()).map(criterion -> other.leadOver(learner, criterion)))
                .filter(lead -> isClear(lead, 1))
                .max(Comparator.comparingDouble(Estimate::mean))
                .orElse(new Estimate(0, 0));
    }

    private Comparator<Merits> byLead(Criterion criterion) {
        return Comparator.comparingDouble(
                other -> other.leadOver(chosen(), criterion).mean());
    }

    private boolean isClear(Estimate lead, double times) {
        return lead.mean() > times * (lead.margin() + negligible);
    }
}
