package dev.rentbench.bench.versus;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.sweep.Task;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compares two learners' decisions: first on shared seeds, and where they only draw differently, in distribution. */
public final class Versus {
    /** Of the budget, for shared seeds once the learners are seen to draw differently. */
    private static final double SHARE_IF_DRAWN = 0.2;

    private static final double SHARE_TO_SHRINK = 0.5;
    /** One slow match must not take its length's whole share of the time. */
    private static final double SHARE_OF_A_SHORT_BOUT = 0.02;

    private static final double SHARE_OF_A_LONG_BOUT = 0.3;
    /** However short the budget, so many of the shortest are played. */
    private static final int FEWEST_BOUTS = 20;
    /** Of the bouts in which they parted by chance, so many join the comparison of distributions. */
    private static final int PARTED_BOUTS = 3;

    private final Side first;
    private final Side second;
    private final long seed;
    private final double budgetSeconds;
    private final Map<Length, Integer> played = new EnumMap<>(Length.class);
    private final Map<Length, Double> seconds = new EnumMap<>(Length.class);
    private final List<Parting> byChance = new ArrayList<>();
    private final List<String> complaints = new ArrayList<>();
    private final List<Bout> tooSlow = new ArrayList<>();
    private Likeness.Reach reach = Likeness.Reach.NOTHING;
    private volatile String underWay = "its first match";

    public Versus(Side first, Side second, long seed, double budgetSeconds) {
        this.first = first;
        this.second = second;
        this.seed = seed;
        this.budgetSeconds = budgetSeconds;
    }

    /** The match being played, for another thread that has waited too long. */
    public String underWay() {
        return underWay;
    }

    public Likeness compare() {
        Countdown time = new Countdown(budgetSeconds);
        Optional<Parting> certain = walk(time);
        if (certain.isPresent()) {
            Parting smallest = new Shrinker(first, second, new Countdown(SHARE_TO_SHRINK * budgetSeconds)::isUp)
                    .shrink(certain.get());
            return result(Optional.of(Examples.of(smallest, first, second)), List.of(), Double.NaN);
        }
        if (reach.matches() == 0) {
            throw new RuleViolationException("the learners have no match in common: " + complaints.get(0));
        }
        if (byChance.isEmpty()) {
            return result(Optional.empty(), List.of(), Double.NaN);
        }
        Distributions distributions = new Distributions(first, second);
        distributions.play(
                boutsToSample(),
                new Countdown(Math.max(time.secondsLeft(), budgetSeconds / 2)),
                bout -> underWay = bout.describe());
        complaints.addAll(distributions.complaints());
        tooSlow.addAll(distributions.tooSlow());
        return result(distributions.divergence(), distributions.tested(), distributions.limit());
    }

    /** Plays bouts until the learners part for certain. */
    private Optional<Parting> walk(Countdown time) {
        long leapers = Stream.of(first, second).filter(this::leaps).count();
        List<Length> open = new ArrayList<>(List.of(Length.values()));
        open.removeIf(length -> length == Length.FAR && leapers < 2);
        while (!open.isEmpty()) {
            boolean starting = played.getOrDefault(Length.TINY, 0) < FEWEST_BOUTS;
            if (!starting && time.secondsSpent() > budgetSeconds * (drawsDiffer() ? SHARE_IF_DRAWN : 1)) {
                break;
            }
            Length length = starting
                    ? Length.TINY
                    : Collections.min(open, Comparator.comparingDouble(each -> seconds.getOrDefault(each, 0.0)));
            int number = played.merge(length, 1, Integer::sum) - 1;
            open.removeIf(each -> played.getOrDefault(each, 0) >= each.mostBouts);
            Countdown own = new Countdown(budgetSeconds
                    * (length.compareTo(Length.LONG) < 0 && number > 0 ? SHARE_OF_A_SHORT_BOUT : SHARE_OF_A_LONG_BOUT));
            Optional<Parting> certain = walk(Bouts.generate(seed, length, number, leapers > 0), own);
            if (certain.isPresent()) {
                return certain;
            }
            seconds.merge(length, own.secondsSpent(), Double::sum);
        }
        return Optional.empty();
    }

    private Optional<Parting> walk(Bout bout, Countdown time) {
        underWay = bout.describe();
        Lockstep.Walk walk;
        try {
            walk = new Lockstep(bout, first, second).walk(time::isUp);
        } catch (BadInputException notForThisGame) {
            complaints.add(Task.describe(notForThisGame));
            return Optional.empty();
        }
        if (walk.complaint().isPresent()) {
            complaints.add(walk.complaint().get());
            return Optional.empty();
        }
        Optional<Parting> certain =
                walk.parting().filter(parting -> Lockstep.isCertain(parting, first, second, () -> false));
        if (certain.isEmpty()
                && walk.parting()
                        .filter(parting -> !parting.failure().isEmpty())
                        .isPresent()) {
            complaints.add(walk.parting().get().failure());
            return certain;
        }
        reach = reach.and(bout, walk);
        if (reach.matches() == 1
                && certain.filter(parting ->
                                parting.period() == 1 && !parting.failure().isEmpty())
                        .isPresent()) {
            // A learner that cannot take its first action is broken, not different.
            throw new RuleViolationException(certain.get().failure());
        }
        if (certain.isEmpty()) {
            walk.parting().ifPresent(byChance::add);
        }
        return certain;
    }

    private boolean leaps(Side side) {
        try {
            return Engine.LEAP.serving(
                            Bouts.generate(seed, Length.TINY, 0, false).match(side), 1)
                    == Engine.LEAP;
        } catch (RuntimeException | AssertionError | LinkageError failsInItsBoutsToo) {
            return false;
        }
    }

    private boolean drawsDiffer() {
        return byChance.stream().anyMatch(parting -> parting.bout().sharesOutcomes());
    }

    /** Where they draw only rarely, as to break a tie, the usual matches might never make them. */
    private List<Bout> boutsToSample() {
        Stream<Bout> inLeaps = byChance.stream()
                .map(Parting::bout)
                .filter(bout -> !bout.sharesOutcomes())
                .limit(PARTED_BOUTS);
        Stream<Bout> parted = byChance.stream()
                .filter(parting -> parting.bout().sharesOutcomes()
                        && parting.bout().periods() == parting.bout().horizon())
                .limit(PARTED_BOUTS)
                .map(parting -> parting.bout().endingAt(parting.period()));
        return Stream.of(inLeaps, parted, drawsDiffer() ? Distributions.telling(seed).stream() : Stream.<Bout>empty())
                .flatMap(Function.identity())
                .toList();
    }

    private Likeness result(Optional<Likeness.Divergence> divergence, List<Likeness.Tested> tested, double limit) {
        List<String> notes = new ArrayList<>();
        if (!complaints.isEmpty()) {
            notes.add(Figures.count(complaints.size(), "match was", "matches were")
                    + " left out, since a learner refused the game, failed only once, or failed as the other did. The first: "
                    + complaints.get(0));
        }
        if (divergence.isEmpty() && !tooSlow.isEmpty()) {
            notes.add("Distributions were not compared in " + Figures.count(tooSlow.size(), "game", "games")
                    + " of up to " + Figures.count(tooSlow.get(0).periods(), "period", "periods")
                    + ", which would need a larger --budget.");
        }
        if (divergence.isEmpty() && !byChance.isEmpty() && !drawsDiffer()) {
            notes.add(
                    "They leap through noise in different blocks, and so meet other outcomes there. Those matches were compared in distribution.");
        }
        Likeness.Kind verdict = divergence.isPresent()
                ? Likeness.Kind.DIFFERENT
                : drawsDiffer() ? Likeness.Kind.ALIKE : Likeness.Kind.IDENTICAL;
        return new Likeness(verdict, divergence, reach, tested, limit, notes);
    }
}
