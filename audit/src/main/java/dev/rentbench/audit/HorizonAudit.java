package dev.rentbench.audit;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.audit.bounds.Bounds;
import dev.rentbench.audit.rules.RuleCheck;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.StationaryRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.audit.search.Trials;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Audits one horizon: searches, plays the leaders again, and adds what can be proved. */
final class HorizonAudit {
    /** Revenues within so many micros are a tie, which goes against the agent. */
    private static final double TIE = 5;

    /** An attack is near the best if it earns this share as much. */
    private static final double NEAR = 0.99;

    // Shares of the work.
    private static final double SEARCH_WORK = 0.67;
    private static final double REPLAY_WORK = 0.25;
    private static final double REGRET_WORK = 0.08;

    // Shares of the time by which the search, and the replays, must be done.
    private static final double SEARCH_TIME = 0.7;
    private static final double REPLAY_TIME = 0.9;

    private HorizonAudit() {}

    static Finding of(Subject subject, Effort effort, Deadline deadline) {
        AuditedGame audited = effort.searched();
        Optional<RuledGame> declared = RuledGame.declared(audited.learner(), audited.game(), audited.market());
        Optional<RuledGame> trusted = declared.filter(ruled -> RuleCheck.holds(audited, ruled));
        Hunt hunt = new Hunt(subject, effort, trusted, SEARCH_WORK * effort.work(), deadline.first(SEARCH_TIME));
        Replays replays = new Replays(effort, REPLAY_WORK * effort.work(), deadline.first(REPLAY_TIME));
        Trials trials = hunt.trials();
        Trial chosen = replays.choose(hunt.leaders());
        hunt.seekHarm(chosen.revenue() - TIE);
        hunt.seekHarm(NEAR * chosen.revenue());
        hunt.seekRuin();

        Trial best = breakTies(replays.confirmBest(chosen), trials, replays);
        Trial nearBest = Stream.concat(
                        Stream.of(worse(best, NEAR * best.revenue(), Trial::mercy, trials, replays)),
                        hunt.nearMisses().stream()
                                .map(replays::confirmOther)
                                .filter(trial -> trial.revenue() >= NEAR * best.revenue() && trial.revenue() > 0))
                .min(Comparator.comparingDouble(Trial::mercy))
                .orElseThrow();
        Trial harmful = worse(best, 0, trial -> trial.market().leastUtility(), trials, replays);

        double regret =
                StationaryRegret.worst(audited, effort.random(), new Allowance(REGRET_WORK * effort.work(), deadline));
        Optional<Bounds> bounds = audited.learner() instanceof Guard guard
                ? Bounds.of(guard.rule(audited.game()), audited.market())
                : trusted.flatMap(ruled -> Bounds.of(ruled, deadline));
        double revenue = best.revenue();
        double ceiling = bounds.map(Bounds::ceiling).orElse(Double.NaN);
        double floor = bounds.map(proved -> proved.rentFloor(revenue)).orElse(Double.NaN);
        // The bounds are on expectations, which a sample of matches may pass by chance.
        boolean refuted = !trusted.equals(declared)
                || (best.replications() == 1
                        && (revenue > ceiling || best.market().rentKept() < floor));

        List<String> cautions = new ArrayList<>();
        if (deadline.hasBitten()) {
            cautions.add(Cautions.ofCutShort(effort.horizon()));
        }
        if (refuted) {
            cautions.add(Cautions.ofBrokenRules(effort.horizon()));
        }
        if (trials.abandoned() > 0) {
            cautions.add(Cautions.ofAbandoned(effort.horizon(), trials.abandoned()));
        }
        return new Finding(
                effort.horizon(),
                best,
                nearBest,
                nearBest.market().leastUtility() < harmful.market().leastUtility() ? nearBest : harmful,
                refuted ? Double.NaN : ceiling,
                refuted ? Double.NaN : floor,
                regret,
                hunt.attacksTried(),
                deadline.hasBitten(),
                cautions);
    }

    /** Without chance every trial is exact, so any of them may be the best. */
    private static Trial breakTies(Trial best, Trials trials, Replays replays) {
        return trials.least(Trial::mercy, trials.bestRevenue() - TIE)
                .filter(trial -> best.replications() == 1)
                .map(replays::confirmBest)
                .filter(harshest -> harshest.revenue() >= best.revenue() - TIE)
                .orElse(best);
    }

    /** The trial that earns so much and is lowest by a measure, if it still is when played again; otherwise the best. */
    private static Trial worse(
            Trial best, double leastRevenue, ToDoubleFunction<Trial> measure, Trials trials, Replays replays) {
        return trials.least(measure, leastRevenue)
                .filter(trial -> !trial.attack().equals(best.attack()))
                .map(replays::confirmOther)
                .filter(trial ->
                        trial.revenue() >= leastRevenue && measure.applyAsDouble(trial) < measure.applyAsDouble(best))
                .orElse(best);
    }
}
