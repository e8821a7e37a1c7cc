package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Audits one learner at several horizons, within a budget of time. */
public final class Audit {
    /** The default budget, in seconds, for a learner that cannot leap. */
    public static final int STEPPING_BUDGET = 60;

    private static final double NO_LIMIT_SECONDS = 1e9;

    // The protection horizon is sought among 10^(n/2), from 1e13 down to 100.
    private static final int LONGEST_HALF_DECADE = 26;
    private static final int SHORTEST_HALF_DECADE = 4;

    /** Of the budget, kept for that search. */
    private static final double PROTECTION_SHARE = 0.25;

    // A suggested budget leaves room for a slower run and for start-up.
    private static final double SUGGESTED_FACTOR = 1.3;
    private static final double SUGGESTED_EXTRA_SECONDS = 5;

    /** Hears what is about to be done. */
    @FunctionalInterface
    public interface Listener {
        void starting(long horizon, Effort effort);
    }

    /**
     * The least half decade from which the share is kept.
     *
     * @param horizon empty if it is not kept at {@code checkedUpTo}, or there is no rent
     */
    public record Protection(double keep, OptionalLong horizon, long checkedUpTo) {}

    private final Catalog.Entry<LearnerFactory> learner;
    private final Population population;
    private final int actions;
    private final Listener listener;
    private final SortedMap<Long, Finding> findings = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Effort.Cost cost;
    private final double budgetSeconds;
    private final long start = System.nanoTime();

    public Audit(
            Catalog.Entry<LearnerFactory> learner,
            Population population,
            int actions,
            Optional<Double> budgetSeconds,
            Listener listener) {
        this.learner = learner;
        this.population = population;
        this.actions = actions;

        this.listener = listener;
        cost = Effort.Cost.of(audited(Game.MAX_HORIZON));
        this.budgetSeconds = budgetSeconds.orElse(leaps() ? NO_LIMIT_SECONDS : STEPPING_BUDGET);
    }

    private AuditedGame audited(long horizon) {
        return new AuditedGame(learner, population, new Game(actions, horizon));
    }

    /** Every horizon audited so far, the shortest first. */
    public List<Finding> findings() {
        return List.copyOf(findings.values());
    }

    /** Refuses horizons whose least search the budget cannot cover. */
    public void checkBudget(List<Long> horizons, boolean withProtection) {
        double least = horizons.stream().mapToDouble(this::leastSeconds).sum() + reserve(horizons, withProtection, 0);
        if (least > budgetSeconds) {
            long longest = Collections.max(horizons);
            throw new BadInputException(learner.label() + " cannot leap: a match of " + Numbers.brief(longest)
                    + " periods takes " + Figures.duration(cost.secondsPerPeriod() * (double) longest)
                    + ", and the least audit " + Figures.duration(least) + "; give --budget "
                    + Numbers.brief((long) Double.parseDouble(
                            Figures.significant(SUGGESTED_FACTOR * least + SUGGESTED_EXTRA_SECONDS, 2)))
                    + " or shorter horizons");
        }
    }

    /**
     * Audits each horizon.
     *
     * @param withProtection whether to leave time for {@link #protection}
     */
    public List<Finding> at(List<Long> horizons, boolean withProtection) {
        double reserve = reserve(horizons, withProtection, budgetSeconds * PROTECTION_SHARE);
        List<Long> ascending = horizons.stream().sorted().toList();
        for (int i = 0; i < ascending.size(); i++) {
            List<Long> rest = ascending.subList(i, ascending.size());
            double spare = secondsLeft()
                    - reserve
                    - rest.stream().mapToDouble(this::leastSeconds).sum();
            audit(rest.get(0), leastSeconds(rest.get(0)) + Math.max(0, spare) / rest.size());
        }
        return horizons.stream().map(horizon -> audit(horizon, 0)).toList();
    }

    /** Works down from the longest horizon that can be played until the share is no longer kept. */
    public Protection protection(double keep, long longestAsked) {
        List<Long> horizons = halfDecades(longestAsked);
        OptionalLong protectedFrom = OptionalLong.empty();
        for (long horizon : horizons) {
            if (secondsLeft() < leastSeconds(horizon) && !findings.containsKey(horizon)) {
                warnings.add("the budget ran out before T = " + Numbers.brief(horizon)
                        + ", so protection may start sooner than shown");
                break;
            }
            if (!(audit(horizon, Math.max(leastSeconds(horizon), secondsLeft() / 2))
                            .best()
                            .market()
                            .rentKept()
                    >= keep)) {
                break;
            }
            protectedFrom = OptionalLong.of(horizon);
        }
        return new Protection(keep, protectedFrom, horizons.isEmpty() ? longestAsked : horizons.get(0));
    }

    /** What the budget has cut short. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private List<Long> halfDecades(long longestAsked) {
        return IntStream.iterate(LONGEST_HALF_DECADE, half -> half >= SHORTEST_HALF_DECADE, half -> half - 1)
                .mapToObj(half -> Math.round(StrictMath.pow(10, half / 2.0)))
                .filter(horizon -> leaps() || horizon <= longestAsked)
                .toList();
    }

    /** Seconds to keep for the half decades that were not asked for. */
    private double reserve(List<Long> asked, boolean withProtection, double atLeast) {
        return withProtection && !leaps()
                ? Math.max(
                        atLeast,
                        halfDecades(Collections.max(asked)).stream()
                                .filter(horizon -> !asked.contains(horizon))
                                .mapToDouble(this::leastSeconds)
                                .sum())
                : 0;
    }

    private boolean leaps() {
        return cost.engine() == Engine.LEAP;
    }

    private Finding audit(long horizon, double seconds) {
        return findings.computeIfAbsent(horizon, key -> {
            AuditedGame audited = audited(horizon);
            // A leaping search is short, and is cut only by the whole budget.
            Effort effort = leaps()
                    ? Effort.leaping(audited, Math.max(0, secondsLeft()))
                    : Effort.stepping(cost, horizon, population.types().size(), seconds);
            listener.starting(horizon, effort);
            Finding finding = Finding.of(audited, effort);
            if (finding.cutShort() && leaps()) {
                warnings.add("the budget cut the search short at T = " + Numbers.brief(horizon)
                        + ", so the rent kept may be overstated");
            }
            return finding;
        });
    }

    private double leastSeconds(long horizon) {
        return cost.leastSeconds(horizon, population.types().size());
    }

    private double secondsLeft() {
        return budgetSeconds - (double) (System.nanoTime() - start) / 1e9;
    }
}
