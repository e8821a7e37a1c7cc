package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Audits one learner: at each horizon, searches for the principal that earns most from it, and adds any proved bounds.
 * The result is the same on every machine, unless a time budget cuts the search short.
 */
public final class Audit {
    /**
     * An audit that must play more periods than this one at a time would take hours, so it is refused unless the user
     * gives a time budget.
     */
    private static final double MOST_PERIODS_WITHOUT_BUDGET = 1e11;

    /**
     * A learner in another process takes hundreds of times as long to play a period, so its audit does only this share
     * of the usual work.
     */
    private static final double SHARE_FOR_A_PROCESS = 0.005;

    // The search for the shortest match in which the learner keeps a given share of its rent tries matches of 10^(n/2)
    // periods, for each n between these two: from 1e13 periods down to 100.
    private static final int LONGEST_HALF_DECADE = 26;
    private static final int SHORTEST_HALF_DECADE = 4;

    // When an error message suggests a time budget, it pads the estimate to allow for a slower run and for start-up.
    private static final double SUGGESTED_FACTOR = 1.3;
    private static final double SUGGESTED_EXTRA_SECONDS = 5;

    /**
     * How long a match must be for the learner to keep a given share of its rent, which is its utility under the
     * seller's best fixed menu. Horizons (match lengths) are checked at each factor of √10, from {@code checkedUpTo}
     * downwards.
     *
     * @param keep the share of the rent that the user asked about
     * @param proved the shortest horizon from which on that share is proved to be kept; empty if it is not proved even
     *     at {@code checkedUpTo}
     * @param unbroken the shortest horizon from which on the best attack found leaves that share. This is no guarantee,
     *     because the search may have missed a better attack
     */
    public record Protection(double keep, OptionalLong proved, OptionalLong unbroken, long checkedUpTo) {}

    private final AuditSubject subject;
    private final double workShare;
    private final double effort;
    private final Optional<Double> budgetSeconds;
    private final Deadline deadline;
    private final Consumer<Effort> onStart;
    private final boolean learnerIsRandom;
    private final SortedMap<Long, Finding> findings = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Prepares an audit. The time budget starts to run now, and not when {@link #run} is called.
     *
     * @param effort how much work to do, as a multiple of the default
     * @param onStart is called before each horizon is audited, so that the caller can show progress
     */
    public Audit(AuditSubject subject, double effort, Optional<Double> budgetSeconds, Consumer<Effort> onStart) {
        this.subject = subject;
        workShare = subject.runsAsProcess() ? SHARE_FOR_A_PROCESS : 1;
        this.effort = effort * workShare;
        if (subject.runsAsProcess() && this.effort < 1) {
            warnings.add(Warnings.ofProcess(this.effort));
        }
        this.budgetSeconds = budgetSeconds;
        this.onStart = onStart;
        deadline = budgetSeconds.map(Deadline::after).orElseGet(Deadline::none);
        learnerIsRandom = subject.at(Game.MAX_HORIZON).learnerIsRandom();
    }

    /**
     * Returns the warnings that depend only on the game, and so can be shown before the search starts. The result's
     * list of warnings begins with these.
     */
    public List<String> warningsOfGame() {
        return Warnings.ofGame(subject.population(), subject.actions());
    }

    /**
     * Throws if the learner must be simulated one period at a time, and even the smallest possible audit of these
     * horizons would take too long: longer than the time budget, or hours if there is no budget. The message suggests a
     * budget that would do.
     *
     * @param audits how many audits share the user's budget equally, this one included
     */
    public void checkCost(List<Long> horizons, int audits) {
        Effort longest = effortAt(Collections.max(horizons));
        double periods = horizons.stream()
                .mapToDouble(horizon -> effortAt(horizon).leastPeriods())
                .sum();
        if (!longest.steps() || (budgetSeconds.isEmpty() && periods <= workShare * MOST_PERIODS_WITHOUT_BUDGET)) {
            return;
        }
        double perPeriod = longest.secondsPerPeriod();
        double least = periods * perPeriod / Math.min(2, Runtime.getRuntime().availableProcessors());
        if (least > budgetSeconds.orElse(0.0)) {
            throw new BadInputException(subject.learner().label() + " cannot leap: a match of "
                    + Numbers.brief(longest.horizon())
                    + " periods takes " + Figures.duration(perPeriod * (double) longest.horizon())
                    + ", and the smallest audit takes " + Figures.duration(least) + "; give --budget "
                    + Figures.compact(audits * (SUGGESTED_FACTOR * least + SUGGESTED_EXTRA_SECONDS), 2)
                    + " or shorter horizons");
        }
    }

    /**
     * Audits each horizon (match length), the shortest first.
     *
     * @param keep if present, the audit also looks for the horizon from which the learner keeps this share of its rent,
     *     which is its utility under the seller's best fixed menu
     */
    public AuditResult run(List<Long> horizons, Optional<Double> keep) {
        List<Long> ascending = horizons.stream().distinct().sorted().toList();
        for (int i = 0; i < ascending.size(); i++) {
            // The remaining time is split equally among the horizons still to do. If keep is present, the later call to
            // protection() counts as one more horizon.
            Finding finding = audit(
                    ascending.get(i), deadline.secondsLeft() / (ascending.size() - i + (keep.isPresent() ? 1 : 0)));
            Warnings.ofLowRevenue(finding, subject.population()).ifPresent(warnings::add);
        }
        Finding longest = at(Collections.max(horizons));
        AuditedGame shown = effortAt(longest.horizon()).searched();
        List<AttackStory> stories = subject.population().byRank().parallelStream()
                .map(type -> AttackStory.of(shown, longest.best().attack(), type))
                .toList();
        Optional<Protection> protection = keep.map(kept -> protection(kept, longest.horizon()));
        return new AuditResult(
                subject.learner().label(),
                subject.population(),
                subject.actions(),
                horizons.stream().map(this::at).toList(),
                List.copyOf(findings.values()),
                protection,
                subject.summaryOf(longest.best().attack()),
                stories,
                Stream.concat(warningsOfGame().stream(), warnings.stream()).toList());
    }

    /** Audits one horizon, or returns the earlier finding if that horizon has been audited already. */
    public Finding at(long horizon) {
        return audit(horizon, deadline.secondsLeft());
    }

    /**
     * Finds how long a match must be for the learner to keep the share {@code keep} of its rent (its utility under the
     * seller's best fixed menu). It audits ever shorter matches, and stops at the first where the best attack leaves
     * less. It starts at 1e13 periods if the simulation can leap (skip blocks of periods exactly) for this learner, and
     * otherwise at or below the longest horizon that the user asked for.
     */
    private Protection protection(double keep, long longestAsked) {
        boolean leaps = effortAt(longestAsked).searched().fastestEngine() == Engine.LEAP;
        List<Long> horizons = IntStream.iterate(
                        LONGEST_HALF_DECADE, half -> half >= SHORTEST_HALF_DECADE, half -> half - 1)
                .mapToObj(half -> Math.round(StrictMath.pow(10, half / 2.0)))
                .filter(horizon -> leaps || horizon <= longestAsked)
                .toList();
        OptionalLong proved = OptionalLong.empty();
        OptionalLong unbroken = OptionalLong.empty();
        for (long horizon : horizons) {
            if (!findings.containsKey(horizon) && deadline.cutsShort()) {
                warnings.add("the budget ran out before T = " + Numbers.brief(horizon)
                        + ", so the share may be kept sooner than shown");
                break;
            }
            Finding finding = audit(horizon, deadline.secondsLeft() / 2);
            if (!(finding.best().market().rentKept() >= keep)) {
                break;
            }
            if (proved.equals(unbroken) && finding.rentFloor() >= keep) {
                proved = OptionalLong.of(horizon);
            }
            unbroken = OptionalLong.of(horizon);
        }
        return new Protection(keep, proved, unbroken, horizons.isEmpty() ? longestAsked : horizons.get(0));
    }

    private Finding audit(long horizon, double seconds) {
        return findings.computeIfAbsent(horizon, key -> {
            Deadline own = Deadline.after(seconds);
            Effort planned = effortAt(horizon);
            onStart.accept(planned);
            Finding finding = HorizonAudit.of(subject, planned, own);
            warnings.addAll(finding.warnings());
            return finding;
        });
    }

    private Effort effortAt(long horizon) {
        return Effort.of(subject.at(horizon), learnerIsRandom, effort);
    }
}
