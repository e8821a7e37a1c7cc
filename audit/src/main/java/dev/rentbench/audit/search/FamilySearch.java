package dev.rentbench.audit.search;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Searches families of attacks for the highest value of an objective. It plays each family's starting points, and then
 * tunes each family from its best start. Families that started better get more of the work.
 */
public final class FamilySearch {
    /** Tuning a family tries at most this many points for each of the family's dimensions. */
    private static final int TRIES_PER_DIMENSION = 120;

    /** A point in a family of attacks, and the result of playing the attack at that point. */
    public record Found(AttackFamily family, AttackPoint point, Trial trial) {}

    private final Trials trials;
    private final ToDoubleFunction<Trial> objective;
    private final Comparator<Found> better;

    public FamilySearch(Trials trials, ToDoubleFunction<Trial> objective) {
        this.trials = trials;
        this.objective = trial -> trial.wasAbandoned() ? -Double.MAX_VALUE : objective.applyAsDouble(trial);
        better = Comparator.comparingDouble(found -> this.objective.applyAsDouble(found.trial()));
    }

    /**
     * Returns the best attack found in each family, in the order of {@code families}. Every family's first starting
     * point is played, even if the allowance has run out.
     */
    public List<Found> maximise(List<AttackFamily> families, Allowance allowance) {
        List<Allowance> forStarts = allowance.split(0.5).divide(families.size());
        List<Found> found = new ArrayList<>();
        for (AttackFamily family : families) {
            found.add(bestStart(family, forStarts.get(found.size())));
        }
        forStarts.forEach(unused -> allowance.spend(-unused.left()));
        for (Found start : found.stream().sorted(better.reversed()).toList()) {
            Allowance share = allowance.split(0.5);
            found.set(found.indexOf(start), tune(start, share));
            allowance.spend(-share.left());
        }
        return found;
    }

    /** Plays the attack at one point of a family. An error names the family, because it may come from a plug-in. */
    public Found at(AttackFamily family, AttackPoint point, Allowance allowance) {
        try {
            return new Found(family, point, trials.play(family.attack(point), allowance));
        } catch (BadInputException e) {
            throw new BadInputException("the attack family " + family.getClass().getName() + ": " + e.getMessage());
        }
    }

    public Found tune(Found start, Allowance allowance) {
        if (!allowance.remains()) {
            return start;
        }
        AttackFamily family = start.family();
        Optimiser.Result result = Optimiser.maximise(
                family.dimensions(),
                start.point(),
                point -> objective.applyAsDouble(at(family, point, allowance).trial()),
                TRIES_PER_DIMENSION * family.dimensions().size(),
                allowance::remains);
        return at(family, result.best(), allowance);
    }

    private Found bestStart(AttackFamily family, Allowance allowance) {
        List<Found> starts = new ArrayList<>();
        for (AttackPoint point : family.starts()) {
            if (starts.isEmpty() || allowance.remains()) {
                starts.add(at(family, point, allowance));
            }
        }
        if (starts.isEmpty()) {
            throw new BadInputException(
                    "the attack family " + family.getClass().getName() + " has no point to start from");
        }
        return Collections.max(starts, better);
    }
}
