package dev.rentbench.audit;

import dev.rentbench.audit.Replays.Purpose;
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
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Audits one horizon: searches for attacks, replays the best ones on fresh seeds, and adds the proved bounds. */
final class HorizonAudit {
    /** An attack counts as "near the best" if it earns at least this share of the best attack's revenue. */
    private static final double NEAR = 0.99;

    /** At most this many candidates for "near the best" are replayed in full, in case some earn too little. */
    private static final int MOST_NEAR_BEST_REPLAYS = 3;

    // The shares of the audit's work that go to the search for attacks, and to the search for the worst regret.
    private static final double SEARCH_WORK = 0.67;
    private static final double REGRET_WORK = 0.08;

    // The search must end within the first of these shares of the time budget, and the replays within the second.
    private static final double SEARCH_TIME = 0.7;
    private static final double REPLAY_TIME = 0.9;

    private final Effort effort;
    private final Deadline deadline;
    private final Declarations declared;
    private final AttackSearch search;
    private final Selection selection;
    private final Replays replays;
    private final Replays lastReplays;

    private HorizonAudit(AuditSubject subject, Effort effort, AuditSettings settings, Deadline deadline) {
        this.effort = effort;
        this.deadline = deadline;
        declared = Declarations.of(effort.searched());
        search = new AttackSearch(subject, effort, declared, SEARCH_WORK * effort.work(), deadline.first(SEARCH_TIME));
        selection = new Selection(effort, deadline.first(REPLAY_TIME));
        replays = new Replays(subject.population().byRank(), effort, settings, deadline.first(REPLAY_TIME));
        lastReplays = new Replays(subject.population().byRank(), effort, settings, deadline);
    }

    static Finding of(AuditSubject subject, Effort effort, AuditSettings settings, Deadline deadline) {
        return new HorizonAudit(subject, effort, settings, deadline).finding();
    }

    private Finding finding() {
        Selection.Choice choice = selection.best(search.leaders());
        search.seekLowerRent(choice.best().revenue() - Selection.TIE);
        search.seekLowerRent(NEAR * choice.best().revenue());
        search.seekLowestUtility();

        Trial best = breakExactTies(replays.confirm(choice.best(), Purpose.BEST));
        Trial nearBest = nearBest(best, choice.replayed());
        Trial harmful = harmful(best, nearBest);
        Told told = told(best);
        AuditedGame audited = effort.searched();
        WorstRegret regret = StationaryRegret.worstMenu(
                        audited, effort.random(), new Allowance(REGRET_WORK * effort.work(), deadline))
                .map(lastReplays::regret)
                .orElse(WorstRegret.UNKNOWN);

        Optional<Bounds> bounds = declared.guard()
                .flatMap(rule -> Bounds.of(rule, audited.market()))
                .or(() -> declared.rules().flatMap(ruled -> Bounds.of(ruled, deadline)));
        double revenue = best.revenue();
        double ceiling = bounds.map(Bounds::ceiling).orElse(Double.NaN);
        double floor = bounds.map(proved -> proved.rentFloor(revenue)).orElse(Double.NaN);
        // An attack that beats the bounds shows that the learner breaks its rules. That follows only for a match
        // without randomness: the bounds limit expected values, which a random sample may exceed by chance.
        boolean refuted = declared.broken()
                || (best.isExact() && (revenue > ceiling || best.market().rentKept() < floor));
        return new Finding(
                effort.horizon(),
                best,
                nearBest,
                harmful,
                told,
                refuted ? Double.NaN : ceiling,
                refuted ? Double.NaN : floor,
                regret,
                search.attacksTried(),
                deadline.hasCutShort(),
                warnings(best, refuted));
    }

    /**
     * Among all the attacks tried that tie for the highest revenue, returns the one that leaves the buyer least. If
     * matches are random it returns {@code best}, because the search's single match of each attack is then too noisy to
     * show a tie. The {@link Selection} has already broken the ties among the attacks that it replayed.
     */
    private Trial breakExactTies(Trial best) {
        Trials trials = search.trials();
        return trials.least(Trial::agentOutcome, trials.bestRevenue() - Selection.TIE)
                .filter(trial -> best.isExact())
                .map(trial -> replays.confirm(trial, Purpose.BEST))
                .filter(harshest -> harshest.revenue() >= best.revenue() - Selection.TIE)
                .orElse(best);
    }

    /**
     * Returns the attack that leaves the agent least among those that earn nearly as much as {@code best}, which may be
     * {@code best} itself. The candidates are put in order on the seeds of the selection, so that the reported figure
     * is not the luckiest of several.
     *
     * @param leaders the other leaders of the search, as replayed on those seeds
     */
    private Trial nearBest(Trial best, List<Trial> leaders) {
        double leastRevenue = NEAR * best.revenue();
        List<Trial> found = Stream.concat(
                        search.trials().least(Trial::agentOutcome, leastRevenue).stream(),
                        search.nearBestCandidates().stream())
                .filter(trial -> !trial.attack().equals(best.attack()))
                .distinct()
                .toList();
        List<Trial> harshestFirst = Stream.concat(selection.replayed(found).stream(), leaders.stream())
                .filter(trial -> !trial.attack().equals(best.attack())
                        && trial.agentOutcome() < best.agentOutcome()
                        && Selection.mayEarn(trial, leastRevenue, 0))
                .sorted(Comparator.comparingDouble(Trial::agentOutcome))
                .limit(MOST_NEAR_BEST_REPLAYS)
                .toList();
        for (Trial candidate : harshestFirst) {
            Trial confirmed = replays.confirm(candidate, Purpose.NEAR_BEST);
            if (confirmed.revenue() >= leastRevenue && confirmed.agentOutcome() < best.agentOutcome()) {
                return confirmed;
            }
        }
        return best;
    }

    /** Returns the attack that gives some type the lowest utility, whatever it earns. */
    private Trial harmful(Trial best, Trial nearBest) {
        Stream<Trial> lowest = search.trials().least(trial -> trial.market().leastUtility(), 0).stream()
                .map(trial -> replays.confirm(trial, Purpose.HARMFUL));
        return Stream.concat(Stream.of(best, nearBest), lowest)
                .min(Comparator.comparingDouble(trial -> trial.market().leastUtility()))
                .orElseThrow();
    }

    private Told told(Trial best) {
        List<List<Map<String, Object>>> candidates = search.toldAttacks();
        return candidates.isEmpty()
                ? Told.ignoring(search.toldAt(), best)
                : replays.told(search.toldAt(), selection.bestIfTold(candidates), best);
    }

    private List<String> warnings(Trial best, boolean refuted) {
        List<String> warnings = new ArrayList<>();
        if (deadline.hasCutShort()) {
            warnings.add(Warnings.ofCutShort(effort.horizon()));
        }
        if (refuted) {
            warnings.add(Warnings.ofBrokenRules(effort.horizon()));
        }
        if (search.trials().abandoned() > 0) {
            warnings.add(Warnings.ofAbandoned(effort.horizon(), search.trials().abandoned()));
        }
        Warnings.ofFewMatches(effort.horizon(), best).ifPresent(warnings::add);
        return List.copyOf(warnings);
    }
}
