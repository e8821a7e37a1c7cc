package dev.rentbench.audit;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.fitting.PriceGoal;
import dev.rentbench.audit.fitting.SiftFit;
import dev.rentbench.audit.planner.GuardPlanner;
import dev.rentbench.audit.planner.Planner;
import dev.rentbench.audit.rules.RuleGuess;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.FamilySearch;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.audit.search.Trials;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Searches for attacks at one horizon. It runs each method of search in turn, and gives each a share of the work. */
final class AttackSearch {
    // Each method of search gets this share of the work that the methods before it have left.
    private static final double STEERING_SHARE = 0.15;
    private static final double SIFTING_SHARE = 0.82;
    private static final double PLUGGED_IN_SHARE = 0.5;
    private static final double FAMILIES_SHARE = 0.6;

    /** When the built-in families are tuned at a shorter horizon first, that tuning gets this share of their work. */
    private static final double SHORT_TUNING_SHARE = 0.7;

    /** This many of the attack families' best attacks become candidates for the overall best. */
    private static final int LEADERS = 2;

    /**
     * The search for attacks that leave the buyer less must keep revenue above a target. Each micro below the target
     * lowers an attack's score as much as letting the buyer keep this share more of its rent (its utility under the
     * seller's best fixed menu).
     */
    private static final double SHORTFALL_PENALTY = 0.01;

    private static final Comparator<FamilySearch.Found> HIGHEST_REVENUE_FIRST =
            Comparator.comparingDouble(found -> -found.trial().revenue());

    private final AuditSubject subject;
    private final Effort effort;
    private final Optional<RuledGame> declared;
    private final Deadline deadline;
    private final Allowance allowance;
    private final Trials trials;
    private final FamilySearch forRevenue;
    private final List<FamilySearch.Found> families = new ArrayList<>();
    private final List<Trial> nearBestCandidates = new ArrayList<>();
    private Optional<Planner> planner = Optional.empty();
    private int triedElsewhere;

    AttackSearch(AuditSubject subject, Effort effort, Optional<RuledGame> declared, double work, Deadline deadline) {
        this.declared = declared;
        this.subject = subject;
        this.effort = effort;
        this.deadline = deadline;
        allowance = new Allowance(work, deadline);
        trials = new Trials(effort.searched());
        forRevenue = new FamilySearch(trials, Trial::revenue);
    }

    Trials trials() {
        return trials;
    }

    int attacksTried() {
        return trials.count() + triedElsewhere;
    }

    /**
     * Runs every method of search and returns the best attacks of each. The most promising methods run first, in case
     * the time budget runs out.
     */
    List<Trial> leaders() {
        List<Trial> leaders = new ArrayList<>();
        planner = opponent().map(opponent -> new Planner(opponent, trials, effort.multiple(), deadline));
        planner.ifPresent(planning -> leaders.add(planning.best(allowance.split(STEERING_SHARE))));
        leaders.addAll(sift());
        List<AttackFamily> pluggedIn =
                subject.pluggedInFamilies(effort.searched().target());
        if (!pluggedIn.isEmpty()) {
            families.addAll(forRevenue.maximise(pluggedIn, allowance.split(PLUGGED_IN_SHARE)));
        }
        families.addAll(builtIn(allowance.split(FAMILIES_SHARE)));
        families.sort(HIGHEST_REVENUE_FIRST);
        families.stream().limit(LEADERS).forEach(found -> leaders.add(found.trial()));
        return leaders;
    }

    /**
     * Returns the attacks on a {@link Guard} that were planned to earn slightly less than the best attack and to leave
     * the buyer less. They are listed apart so that all are replayed: one noisy match in the search could wrongly rule
     * them out.
     */
    List<Trial> nearBestCandidates() {
        return nearBestCandidates;
    }

    /**
     * Looks for attacks that leave the buyer less utility while they still earn the seller {@code leastRevenue} micros
     * a period. Every attack that it plays is recorded in {@link #trials}.
     */
    void seekLowerRent(double leastRevenue) {
        Allowance share = allowance.split(1.0 / 3);
        planner.ifPresent(planning -> {
            planning.shutOut(leastRevenue, share);
            planning.lowerRent(leastRevenue, share);
        });
        // Skipped for random learners: on one noisy match, the search would tune the attack to the noise.
        if (!effort.random() && families.get(0).trial().revenue() >= leastRevenue) {
            new FamilySearch(
                            trials,
                            trial -> -trial.agentOutcome()
                                    - SHORTFALL_PENALTY * Math.max(0, leastRevenue - trial.revenue()))
                    .tune(families.get(0), share);
        }
    }

    /**
     * Looks for attacks that make the utility of the worst-off buyer type as low as possible, whatever they earn. Every
     * attack that it plays is recorded in {@link #trials}.
     */
    void seekLowestUtility() {
        if (allowance.remains()) {
            planner.ifPresent(planning -> planning.lowerUtility(allowance));
        }
        if (allowance.remains() && !effort.tunesInShorterGame()) {
            new FamilySearch(trials, trial -> -trial.market().leastUtility())
                    .maximise(Families.builtIn(effort.searched().target()), allowance);
        }
    }

    /**
     * Returns the learner's decision rules, from which the attack {@code steer} is planned. They are the rules that the
     * learner declares, or else those that test matches suggest. The result is empty if there are neither, and for a
     * {@link Guard}, which has its own planner.
     */
    private Optional<Planner.Opponent> opponent() {
        AuditedGame audited = effort.searched();
        if (audited.learner() instanceof Guard) {
            return Optional.empty();
        }
        return declared.map(ruled -> new Planner.Opponent(ruled, audited.target(), Optional.empty()))
                .or(() -> RuleGuess.of(audited, deadline)
                        .map(ruled ->
                                new Planner.Opponent(ruled, audited.target(), Optional.of(RuleGuess.entry(ruled)))));
    }

    private static PriceGoal goal(AuditedGame audited) {
        return audited.learner() instanceof Guard guard
                ? GuardPlanner.goal(guard.rule(audited.game()), audited.target())
                : PriceGoal.atWholeValues(audited.market());
    }

    /**
     * Fits the attack {@code sift}, which first estimates the buyer's value and then sets prices for that value, to
     * this learner. It plays the fitted attack and its variants, and returns the candidates for best attack.
     */
    private List<Trial> sift() {
        Allowance share = allowance.split(SIFTING_SHARE);
        SiftFit fit = new SiftFit(effort.searched(), effort.tuningGame(), AttackSearch::goal, effort.random(), share);
        triedElsewhere += fit.tried();
        List<Trial> fitted = Stream.concat(
                        fit.starts().stream()
                                .map(point ->
                                        forRevenue.at(fit, point, allowance).trial()),
                        fit.withoutClock().stream().map(attack -> trials.play(attack, allowance)))
                .toList();
        for (AttackPoint longerTakeBacks : fit.longerTakeBacks()) {
            if (allowance.remains()) {
                forRevenue.at(fit, longerTakeBacks, allowance);
            }
        }
        if (effort.searched().learner() instanceof Guard guard) {
            for (PriceGoal harsher : GuardPlanner.harsher(
                    guard.rule(effort.searched().game()), effort.searched().target())) {
                nearBestCandidates.add(fit.starts().stream()
                        .map(point -> trials.play(fit.attack(point, harsher), allowance))
                        .max(Comparator.comparingDouble(Trial::revenue))
                        .orElseThrow());
            }
        }
        return fitted;
    }

    /**
     * Searches the built-in families. If matches are costly, it tunes them at a shorter horizon and plays only the best
     * at the full horizon.
     */
    private List<FamilySearch.Found> builtIn(Allowance share) {
        List<AttackFamily> all = Families.builtIn(effort.searched().target());
        List<AttackFamily> shorter = Families.builtIn(effort.tuningGame().target());
        if (!effort.tunesInShorterGame() || shorter.size() != all.size()) {
            return forRevenue.maximise(all, share);
        }
        Trials shortTrials = new Trials(effort.tuningGame());
        List<FamilySearch.Found> tuned =
                new FamilySearch(shortTrials, Trial::revenue).maximise(shorter, share.split(SHORT_TUNING_SHARE));
        triedElsewhere += shortTrials.count();
        return tuned.stream()
                .sorted(HIGHEST_REVENUE_FIRST)
                .limit(LEADERS)
                .map(found -> forRevenue.at(all.get(tuned.indexOf(found)), found.point(), share))
                .toList();
    }
}
