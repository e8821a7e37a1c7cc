package dev.rentbench.audit;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.fitting.Aim;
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

/** The search at one horizon: every way of finding attacks, each with its share of the work. */
final class Hunt {
    // Shares of the work, each of what the ones before it have left.
    private static final double STEERING_SHARE = 0.15;
    private static final double SIFTING_SHARE = 0.82;
    private static final double PLUGGED_IN_SHARE = 0.5;
    private static final double FAMILIES_SHARE = 0.6;

    /** Of the built-in families' work, for the rehearsal if there is one. */
    private static final double REHEARSAL_SHARE = 0.7;

    /** So many of the families' best attacks go on to the next stage. */
    private static final int LEADERS = 2;

    /** In shares of rent for each micro that a harmful attack falls short by. */
    private static final double SHORTFALL_PENALTY = 0.01;

    private static final Comparator<FamilySearch.Found> RICHEST_FIRST =
            Comparator.comparingDouble(found -> -found.trial().revenue());

    private final Subject subject;
    private final Effort effort;
    private final Optional<RuledGame> declared;
    private final Deadline deadline;
    private final Allowance allowance;
    private final Trials trials;
    private final FamilySearch forRevenue;
    private final List<FamilySearch.Found> families = new ArrayList<>();
    private final List<Trial> nearMisses = new ArrayList<>();
    private Optional<Planner> planner = Optional.empty();
    private int triedElsewhere;

    Hunt(Subject subject, Effort effort, Optional<RuledGame> declared, double work, Deadline deadline) {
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

    /** The best of each method, the most promising methods first in case time runs out. */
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
        families.sort(RICHEST_FIRST);
        families.stream().limit(LEADERS).forEach(found -> leaders.add(found.trial()));
        return leaders;
    }

    /** Attacks planned to earn nearly the most and leave less, which one noisy match must not rule out. */
    List<Trial> nearMisses() {
        return nearMisses;
    }

    /** Adds to the trials attacks that leave the agent less and still earn so much. */
    void seekHarm(double leastRevenue) {
        Allowance share = allowance.split(1.0 / 3);
        planner.ifPresent(planning -> {
            planning.shutOut(leastRevenue, share);
            planning.harm(leastRevenue, share);
        });
        // Luck would lead this search if one match were only a sample.
        if (!effort.random() && families.get(0).trial().revenue() >= leastRevenue) {
            new FamilySearch(
                            trials,
                            trial -> -trial.mercy() - SHORTFALL_PENALTY * Math.max(0, leastRevenue - trial.revenue()))
                    .tune(families.get(0), share);
        }
    }

    /** Adds to the trials attacks that cost some type most, whatever they earn. */
    void seekRuin() {
        if (allowance.remains()) {
            planner.ifPresent(planning -> planning.ruin(allowance));
        }
        if (allowance.remains() && !effort.rehearses()) {
            new FamilySearch(trials, trial -> -trial.market().leastUtility())
                    .maximise(Families.builtIn(effort.searched().target()), allowance);
        }
    }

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

    private static Aim aim(AuditedGame audited) {
        return audited.learner() instanceof Guard guard
                ? GuardPlanner.aim(guard.rule(audited.game()), audited.target())
                : Aim.atWholeValues(audited.market());
    }

    private List<Trial> sift() {
        Allowance share = allowance.split(SIFTING_SHARE);
        SiftFit fit = new SiftFit(effort.searched(), effort.rehearsed(), Hunt::aim, effort.random(), share);
        triedElsewhere += fit.tried();
        List<Trial> fitted = Stream.concat(
                        fit.starts().stream()
                                .map(point ->
                                        forRevenue.at(fit, point, allowance).trial()),
                        fit.unread().stream().map(attack -> trials.play(attack, allowance)))
                .toList();
        for (AttackPoint greedier : fit.greedier()) {
            if (allowance.remains()) {
                forRevenue.at(fit, greedier, allowance);
            }
        }
        if (effort.searched().learner() instanceof Guard guard) {
            for (Aim harsher : GuardPlanner.harsher(
                    guard.rule(effort.searched().game()), effort.searched().target())) {
                nearMisses.add(fit.starts().stream()
                        .map(point -> trials.play(fit.attack(point, harsher), allowance))
                        .max(Comparator.comparingDouble(Trial::revenue))
                        .orElseThrow());
            }
        }
        return fitted;
    }

    private List<FamilySearch.Found> builtIn(Allowance share) {
        List<AttackFamily> all = Families.builtIn(effort.searched().target());
        List<AttackFamily> shorter = Families.builtIn(effort.rehearsed().target());
        if (!effort.rehearses() || shorter.size() != all.size()) {
            return forRevenue.maximise(all, share);
        }
        Trials rehearsal = new Trials(effort.rehearsed());
        List<FamilySearch.Found> rehearsed =
                new FamilySearch(rehearsal, Trial::revenue).maximise(shorter, share.split(REHEARSAL_SHARE));
        triedElsewhere += rehearsal.count();
        return rehearsed.stream()
                .sorted(RICHEST_FIRST)
                .limit(LEADERS)
                .map(found -> forRevenue.at(all.get(rehearsed.indexOf(found)), found.point(), share))
                .toList();
    }
}
