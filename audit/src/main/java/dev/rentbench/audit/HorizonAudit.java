package dev.rentbench.audit;

import dev.rentbench.audit.bounds.Bounds;
import dev.rentbench.audit.rules.Declarations;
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

/** Audits one horizon: searches for attacks, replays the best ones on fresh seeds, and adds the proved bounds. */
final class HorizonAudit {
    /**
     * Attacks whose revenues are within this many micros count as tied. The one that leaves the agent least is
     * reported.
     */
    private static final double TIE = 5;

    /** An attack counts as "near the best" if it earns at least this share of the best attack's revenue. */
    private static final double NEAR = 0.99;

    // The shares of the audit's work that go to the search, the replays and the measurement of regret.
    private static final double SEARCH_WORK = 0.67;
    private static final double REPLAY_WORK = 0.25;
    private static final double REGRET_WORK = 0.08;

    // The search must end within the first of these shares of the time budget, and the replays within the second.
    private static final double SEARCH_TIME = 0.7;
    private static final double REPLAY_TIME = 0.9;

    private HorizonAudit() {}

    static Finding of(AuditSubject subject, Effort effort, Deadline deadline) {
        AuditedGame audited = effort.searched();
        Declarations declared = Declarations.of(audited);
        AttackSearch search =
                new AttackSearch(subject, effort, declared, SEARCH_WORK * effort.work(), deadline.first(SEARCH_TIME));
        Replays replays = new Replays(effort, REPLAY_WORK * effort.work(), deadline.first(REPLAY_TIME));
        Trials trials = search.trials();
        Trial chosen = replays.choose(search.leaders());
        search.seekLowerRent(chosen.revenue() - TIE);
        search.seekLowerRent(NEAR * chosen.revenue());
        search.seekLowestUtility();

        Trial best = breakTies(replays.confirmBest(chosen), trials, replays);
        Trial nearBest = Stream.concat(
                        Stream.of(worse(best, NEAR * best.revenue(), Trial::agentOutcome, trials, replays)),
                        search.nearBestCandidates().stream()
                                .map(replays::confirmOther)
                                .filter(trial -> trial.revenue() >= NEAR * best.revenue() && trial.revenue() > 0))
                .min(Comparator.comparingDouble(Trial::agentOutcome))
                .orElseThrow();
        Trial harmful = worse(best, 0, trial -> trial.market().leastUtility(), trials, replays);

        double regret =
                StationaryRegret.worst(audited, effort.random(), new Allowance(REGRET_WORK * effort.work(), deadline));
        Optional<Bounds> bounds = declared.guard()
                .flatMap(rule -> Bounds.of(rule, audited.market()))
                .or(() -> declared.rules().flatMap(ruled -> Bounds.of(ruled, deadline)));
        double revenue = best.revenue();
        double ceiling = bounds.map(Bounds::ceiling).orElse(Double.NaN);
        double floor = bounds.map(proved -> proved.rentFloor(revenue)).orElse(Double.NaN);
        // An attack that beats the bounds shows that the learner breaks its rules. That follows only for a match
        // without randomness: the bounds limit expected values, which a random sample may exceed by chance.
        boolean refuted = declared.broken()
                || (best.replications() == 1
                        && (revenue > ceiling || best.market().rentKept() < floor));

        List<String> warnings = new ArrayList<>();
        if (deadline.hasCutShort()) {
            warnings.add(Warnings.ofCutShort(effort.horizon()));
        }
        if (refuted) {
            warnings.add(Warnings.ofBrokenRules(effort.horizon()));
        }
        if (trials.abandoned() > 0) {
            warnings.add(Warnings.ofAbandoned(effort.horizon(), trials.abandoned()));
        }
        return new Finding(
                effort.horizon(),
                best,
                nearBest,
                nearBest.market().leastUtility() < harmful.market().leastUtility() ? nearBest : harmful,
                replays.told(search.toldAt(), search.toldAttacks(), best),
                refuted ? Double.NaN : ceiling,
                refuted ? Double.NaN : floor,
                regret,
                search.attacksTried(),
                deadline.hasCutShort(),
                warnings);
    }

    /**
     * Among the attacks that tie for the highest revenue, returns the one that leaves the buyer least. If matches are
     * random it returns {@code best} instead, because the search's single match of each attack is then too noisy to
     * show a tie.
     */
    private static Trial breakTies(Trial best, Trials trials, Replays replays) {
        return trials.least(Trial::agentOutcome, trials.bestRevenue() - TIE)
                .filter(trial -> best.replications() == 1)
                .map(replays::confirmBest)
                .filter(harshest -> harshest.revenue() >= best.revenue() - TIE)
                .orElse(best);
    }

    /**
     * Returns the attack that is lowest by {@code measure}, among those tried that earn at least {@code leastRevenue}.
     * The attack is replayed on fresh seeds first. If it then earns too little, or is no lower than {@code best}, the
     * method returns {@code best}.
     */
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
