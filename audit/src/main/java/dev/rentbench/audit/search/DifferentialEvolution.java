package dev.rentbench.audit.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/**
 * Maximises a function over the unit cube by differential evolution, as in Storn and Price, "Differential Evolution: A
 * Simple and Efficient Heuristic for Global Optimization over Continuous Spaces". Unlike {@link Optimiser}, it needs no
 * good starting point, and it is not misled by wide regions in which the function is flat.
 */
public final class DifferentialEvolution {
    /** A point of the cube, and the function's value there. */
    public record Member(double value, List<Double> point) {}

    private static final Comparator<Member> BEST_FIRST = Comparator.comparingDouble(member -> -member.value());

    /** A new point starts from one of this many best members, which converges within the few tries that audits have. */
    private static final int ELITE = 4;

    /** The chance that a new point keeps each coordinate of the member that it competes with. */
    private static final double KEEP = 0.3;

    /** The chance that each coordinate is drawn afresh, which restores variety that the population has lost. */
    private static final double REDRAW = 0.07;

    // The difference of two members is scaled by a random factor between these.
    private static final double LEAST_SCALE = 0.35;
    private static final double MOST_SCALE = 0.9;

    private final int dimensions;
    private final ToDoubleFunction<List<Double>> objective;
    private final Random random;

    public DifferentialEvolution(int dimensions, ToDoubleFunction<List<Double>> objective, long seed) {
        this.dimensions = dimensions;
        this.objective = objective;
        random = new Random(seed);
    }

    /**
     * Evaluates up to {@code tries} points while {@code mayContinue} is true, and returns the population, the best
     * first. The first quarter of the tries are random points, so that the given members do not crowd out other regions
     * before those have been seen.
     *
     * @param given members to start with, whose values are known
     */
    public List<Member> maximise(List<Member> given, int size, int tries, BooleanSupplier mayContinue) {
        List<Member> sampled = new ArrayList<>();
        int tried = 0;
        for (; tried < Math.max(size, tries / 4) && mayContinue.getAsBoolean(); tried++) {
            sampled.add(evaluate(random.doubles(dimensions).boxed().toList()));
        }
        sampled.sort(BEST_FIRST);
        List<Member> population = new ArrayList<>(given);
        population.addAll(sampled.subList(0, Math.min(sampled.size(), Math.max(0, size - given.size()))));
        for (; tried < tries && mayContinue.getAsBoolean(); tried++) {
            int rival = tried % population.size();
            Member child = evaluate(offspring(population, population.get(rival)));
            if (child.value() >= population.get(rival).value()) {
                population.set(rival, child);
            }
        }
        population.sort(BEST_FIRST);
        return Collections.unmodifiableList(population);
    }

    private List<Double> offspring(List<Member> population, Member rival) {
        List<Member> ranked = population.stream().sorted(BEST_FIRST).toList();
        // Half of the new points start from the rival itself, so that a region which is behind can still improve.
        Member base = random.nextBoolean() ? ranked.get(random.nextInt(Math.min(ELITE, ranked.size()))) : rival;
        Member to = population.get(random.nextInt(population.size()));
        Member from = population.get(random.nextInt(population.size()));
        double scale = LEAST_SCALE + (MOST_SCALE - LEAST_SCALE) * random.nextDouble();
        List<Double> point = new ArrayList<>();
        for (int i = 0; i < dimensions; i++) {
            double chance = random.nextDouble();
            double moved = base.point().get(i)
                    + scale * (to.point().get(i) - from.point().get(i));
            point.add(
                    chance < REDRAW
                            ? random.nextDouble()
                            : chance < REDRAW + KEEP ? rival.point().get(i) : Math.max(0, Math.min(1, moved)));
        }
        return point;
    }

    private Member evaluate(List<Double> point) {
        return new Member(objective.applyAsDouble(point), point);
    }
}
