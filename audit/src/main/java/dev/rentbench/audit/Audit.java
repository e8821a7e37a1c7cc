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

    /** Follows an audit, so that the caller can show its progress. */
    @FunctionalInterface
    public interface Listener {
        /** Is called before a horizon is audited. */
        void starting(Effort effort);

        /** Is called instead of {@link #starting} for a horizon that an earlier audit has saved. */
        default void resumed(long horizon) {}

        /**
         * Is called with the results so far when a horizon has been audited and more work remains. They have no
         * stories, and a warning says what they lack.
         */
        default void advanced(AuditResult soFar) {}
    }

    private final AuditSubject subject;
    private final AuditSettings settings;
    private final FindingStore store;
    private final Listener listener;
    private final double workShare;
    private final double effort;
    private final Deadline deadline;
    private final boolean learnerIsRandom;
    private final SortedMap<Long, Finding> findings = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Prepares an audit that has the default settings and saves nothing.
     *
     * @param effort how much work to do, as a multiple of the default
     */
    public Audit(AuditSubject subject, double effort, Optional<Double> budgetSeconds, Listener listener) {
        this(subject, AuditSettings.of(effort, budgetSeconds), FindingStore.NONE, listener);
    }

    /** Prepares an audit. The time budget starts to run now, and not when {@link #run} is called. */
    public Audit(AuditSubject subject, AuditSettings settings, FindingStore store, Listener listener) {
        this.subject = subject;
        this.settings = settings;
        this.store = store;
        this.listener = listener;
        workShare = subject.runsAsProcess() ? SHARE_FOR_A_PROCESS : 1;
        effort = settings.effort() * workShare;
        if (subject.runsAsProcess() && effort < 1) {
            warnings.add(Warnings.ofProcess(effort));
        }
        deadline = settings.budgetSeconds().map(Deadline::after).orElseGet(Deadline::none);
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
        List<Long> unfinished =
                horizons.stream().filter(horizon -> !store.has(horizon)).toList();
        if (unfinished.isEmpty()) {
            return;
        }
        Effort longest = effortAt(Collections.max(unfinished));
        Optional<Double> budgetSeconds = settings.budgetSeconds();
        double askedMatches = learnerIsRandom
                ? (double) settings.replications().orElse(0)
                        * Replays.Purpose.values().length
                        * subject.population().types().size()
                : 0;
        double periods = unfinished.stream()
                .mapToDouble(horizon -> effortAt(horizon).leastPeriods() + askedMatches * (double) horizon)
                .sum();
        if (!longest.steps() || (budgetSeconds.isEmpty() && periods <= workShare * MOST_PERIODS_WITHOUT_BUDGET)) {
            return;
        }
        double perPeriod = longest.secondsPerPeriod();
        int threads = Math.min(settings.threads(), Runtime.getRuntime().availableProcessors());
        double least = periods * perPeriod / Math.min(2, threads);
        if (least > budgetSeconds.orElse(0.0)) {
            throw new BadInputException(subject.learner().label() + " cannot leap: a match of "
                    + Numbers.brief(longest.horizon())
                    + " periods takes " + Figures.duration(perPeriod * (double) longest.horizon())
                    + ", and the smallest audit takes " + Figures.duration(least) + "; give --budget "
                    + Figures.compact(audits * (SUGGESTED_FACTOR * least + SUGGESTED_EXTRA_SECONDS), 2)
                    + (askedMatches > 0 ? ", fewer --replications" : "") + " or shorter horizons");
        }
    }

    /**
     * Audits each horizon (match length), the shortest first.
     *
     * @param keep if present, the audit also looks for the horizon from which the learner keeps this share of its rent,
     *     which is its utility under the seller's best fixed menu
     */
    public AuditResult run(List<Long> horizons, Optional<Double> keep) {
        return Threads.limitedTo(settings.threads(), () -> auditAll(horizons, keep));
    }

    private AuditResult auditAll(List<Long> horizons, Optional<Double> keep) {
        List<Long> ascending = horizons.stream().distinct().sorted().toList();
        for (int i = 0; i < ascending.size(); i++) {
            // The remaining time is split equally among the horizons still to do. If keep is present, the later call to
            // protection() counts as one more horizon.
            Finding finding = audit(
                    ascending.get(i), deadline.secondsLeft() / (ascending.size() - i + (keep.isPresent() ? 1 : 0)));
            Warnings.ofLowRevenue(finding, subject.population()).ifPresent(warnings::add);
            List<Long> unfinished = ascending.subList(i + 1, ascending.size());
            if (!unfinished.isEmpty() || keep.isPresent()) {
                listener.advanced(result(
                        ascending.subList(0, i + 1),
                        Optional.empty(),
                        List.of(),
                        List.of(Warnings.ofUnfinished(unfinished))));
            }
        }
        Finding longest = at(Collections.max(horizons));
        AuditedGame shown = effortAt(longest.horizon()).searched();
        List<AttackStory> stories = subject.population().byRank().parallelStream()
                .map(type -> AttackStory.of(shown, longest.best().attack(), type, settings.seed()))
                .toList();
        return result(horizons, keep.map(kept -> protection(kept, longest.horizon())), stories, List.of());
    }

    private AuditResult result(
            List<Long> horizons, Optional<Protection> protection, List<AttackStory> stories, List<String> lacking) {
        return new AuditResult(
                subject.learner().label(),
                subject.population(),
                subject.actions(),
                settings.seed(),
                horizons.stream().map(this::at).toList(),
                List.copyOf(findings.values()),
                protection,
                subject.summaryOf(at(Collections.max(horizons)).best().attack()),
                stories,
                Stream.of(warningsOfGame(), warnings, lacking)
                        .flatMap(List::stream)
                        .toList());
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
            if (!findings.containsKey(horizon) && !store.has(horizon) && deadline.cutsShort()) {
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
            Optional<Finding> saved = store.load(horizon);
            saved.ifPresent(any -> listener.resumed(horizon));
            Finding finding = saved.orElseGet(() -> auditAfresh(horizon, Deadline.after(seconds)));
            warnings.addAll(finding.warnings());
            return finding;
        });
    }

    private Finding auditAfresh(long horizon, Deadline own) {
        Effort planned = effortAt(horizon);
        listener.starting(planned);
        Finding finding = HorizonAudit.of(subject, planned, settings, own);
        // A later audit with more time must not take a finding that was cut short for a whole one.
        if (!finding.cutShort()) {
            store.save(finding);
        }
        return finding;
    }

    private Effort effortAt(long horizon) {
        return Effort.of(subject.at(horizon), learnerIsRandom, effort);
    }
}
