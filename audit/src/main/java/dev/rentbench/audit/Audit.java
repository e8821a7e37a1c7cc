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

/** Audits one learner at several horizons. The answer is the same on any machine, unless a budget of time cuts it short. */
public final class Audit {
    /** Without a budget, an audit that would step more periods than this, which takes hours, is refused. */
    private static final double MOST_PERIODS_UNASKED = 1e11;

    /** A period of a process takes hundreds of times as long, so its audit does this share of the work. */
    private static final double SHARE_FOR_A_PROCESS = 0.005;

    // The protection horizon is sought among 10^(n/2), from 1e13 down to 100.
    private static final int LONGEST_HALF_DECADE = 26;
    private static final int SHORTEST_HALF_DECADE = 4;

    // A suggested budget leaves room for a slower run and for start-up.
    private static final double SUGGESTED_FACTOR = 1.3;
    private static final double SUGGESTED_EXTRA_SECONDS = 5;

    /**
     * From which half decade a share of the rent is kept, at every one up to {@code checkedUpTo}.
     *
     * @param proved where that is proved; empty if it is not at {@code checkedUpTo}
     * @param unbroken where no attack found takes more, which is no guarantee
     */
    public record Protection(double keep, OptionalLong proved, OptionalLong unbroken, long checkedUpTo) {}

    private final Subject subject;
    private final double share;
    private final double effort;
    private final Optional<Double> budgetSeconds;
    private final Deadline deadline;
    private final Consumer<Effort> onStart;
    private final boolean learnerIsRandom;
    private final SortedMap<Long, Finding> findings = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Starts the budget's clock.
     *
     * @param effort a multiple of the default work
     * @param onStart hears of each horizon before it is audited
     */
    public Audit(Subject subject, double effort, Optional<Double> budgetSeconds, Consumer<Effort> onStart) {
        this.subject = subject;
        share = subject.runsAsProcess() ? SHARE_FOR_A_PROCESS : 1;
        this.effort = effort * share;
        if (subject.runsAsProcess() && this.effort < 1) {
            warnings.add(Cautions.ofProcess(this.effort));
        }
        this.budgetSeconds = budgetSeconds;
        this.onStart = onStart;
        deadline = budgetSeconds.map(Deadline::after).orElseGet(Deadline::none);
        learnerIsRandom = subject.at(Game.MAX_HORIZON).learnerIsRandom();
    }

    /** What the game itself gives cause to warn of. These come first in the result's warnings. */
    public List<String> warningsOfGame() {
        return Cautions.ofGame(subject.population(), subject.actions());
    }

    /**
     * Refuses horizons at which even the least audit of a learner that steps takes too long.
     *
     * @param audits how many have equal shares of the user's budget, this one included
     */
    public void checkCost(List<Long> horizons, int audits) {
        Effort longest = effortAt(Collections.max(horizons));
        double periods = horizons.stream()
                .mapToDouble(horizon -> effortAt(horizon).leastPeriods())
                .sum();
        if (!longest.steps() || (budgetSeconds.isEmpty() && periods <= share * MOST_PERIODS_UNASKED)) {
            return;
        }
        double perPeriod = longest.secondsPerPeriod();
        double least = periods * perPeriod / Math.min(2, Runtime.getRuntime().availableProcessors());
        if (least > budgetSeconds.orElse(0.0)) {
            throw new BadInputException(subject.learner().label() + " cannot leap: a match of "
                    + Numbers.brief(longest.horizon())
                    + " periods takes " + Figures.duration(perPeriod * (double) longest.horizon())
                    + ", and the least audit " + Figures.duration(least) + "; give --budget "
                    + Figures.compact(audits * (SUGGESTED_FACTOR * least + SUGGESTED_EXTRA_SECONDS), 2)
                    + " or shorter horizons");
        }
    }

    /**
     * Audits each horizon.
     *
     * @param keep a share of the rent whose protection horizon is also wanted
     */
    public AuditResult run(List<Long> horizons, Optional<Double> keep) {
        List<Long> ascending = horizons.stream().distinct().sorted().toList();
        for (int i = 0; i < ascending.size(); i++) {
            // What follows gets an equal share of the time: the other horizons, and the search for the protection
            // horizon.
            Finding finding = audit(
                    ascending.get(i), deadline.secondsLeft() / (ascending.size() - i + (keep.isPresent() ? 1 : 0)));
            Cautions.ofLowRevenue(finding, subject.population()).ifPresent(warnings::add);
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

    /** One horizon's finding, which is worked out once. */
    public Finding at(long horizon) {
        return audit(horizon, deadline.secondsLeft());
    }

    /** Works down from the longest horizon that can be played until an attack takes more than the share leaves. */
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
            if (proved.equals(unbroken) && finding.proves(keep)) {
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
            warnings.addAll(finding.cautions());
            return finding;
        });
    }

    private Effort effortAt(long horizon) {
        return Effort.of(subject.at(horizon), learnerIsRandom, effort);
    }
}
