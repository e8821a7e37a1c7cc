package dev.rentbench.audit.guard;

import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.audit.search.Trials;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Plans the attack {@code guard-limits} on one guard. It first measures what the guard's rule does not say: how much
 * the inner learner really pays, and how its opt-outs show its type. A model then proposes plans, and matches check
 * them.
 */
public final class GuardPlanner {
    // The shares of the remaining work that go to measuring the learner's demand, and then to fitting probes.
    private static final double DEMAND_SHARE = 0.4;
    private static final double PROBES_SHARE = 0.2;

    /** Checking one plan for the highest revenue takes at most this share of the remaining work. */
    private static final double CHECK_SHARE = 0.5;

    private static final int LEADERS = 2;

    /**
     * The shares of the best revenue that plans give up in order to leave the buyer less. The audit reports such a plan
     * only if its replays earn within 1% of the best attack's. Replays are noisy, so there are several shares to fall
     * back on.
     */
    private static final List<Double> REVENUE_GIVEN_UP = List.of(0.005, 0.0075, 0.0087, 0.0094, 0.0098);

    /**
     * A guard that never wins can be made to pay most if its cap is this share of its value, and its floor the rest.
     */
    private static final double MOST_HARMFUL_CAP = 2 - Math.sqrt(2);

    /** The gifts, as shares of the periods after the baseline, after which the most harmful plans stop all wins. */
    private static final List<Double> HARMFUL_GIFTS = List.of(0.005, 0.1);

    /**
     * A plan that has been played.
     *
     * @param trial its single match in the audit's search
     * @param revenue its mean revenue over a larger sample
     * @param margin half the width of the 95% interval of that mean, or 0 if the sample has one match
     */
    private record Checked(Plan plan, Trial trial, double revenue, double margin) {
        /** Returns how much more the model overrated this plan than another, beyond what chance explains. */
        double overratedBeside(Checked other) {
            double difference = (plan.revenue() - revenue) - (other.plan.revenue() - other.revenue);
            double chance = Math.sqrt(margin * margin + other.margin * other.margin);
            return Math.abs(difference) > chance ? difference : 0;
        }
    }

    private final GuardedGame game;
    private final Sampler sampler;
    private final AttackEntries entries;
    private final Trials trials;
    private final double effort;
    private final Deadline deadline;
    private final Demand demand;
    private final PlanModel model;

    /** The plans for the highest revenue, in descending order of what they really earned. */
    private final List<Checked> leaders = new ArrayList<>();

    /**
     * Measures the learner, and plans and plays the attacks for the highest revenue.
     *
     * @param random whether a match is a noisy sample
     * @param effort the effort asked for, as a multiple of the default
     * @param trials records every planned attack for the audit
     */
    public GuardPlanner(
            GuardRule rule,
            AuditedGame audited,
            boolean random,
            double effort,
            Trials trials,
            Deadline deadline,
            Allowance allowance) {
        this.deadline = deadline;
        this.trials = trials;
        this.effort = effort;
        game = new GuardedGame(rule, audited.market());
        sampler = new Sampler(audited, random, new AtomicInteger());
        entries = new AttackEntries(game, audited.target());
        int lowestBuyer = search(PlanModel.told(game, Demand.FULL)).best().sales().stream()
                .filter(sale -> sale.spend() > 0)
                .mapToInt(sale -> sale.limits().rank())
                .min()
                .orElse(0);
        demand = DemandFit.of(sampler, game, lowestBuyer, allowance.split(DEMAND_SHARE));
        model = PlanModel.of(
                game, demand, ProbeFit.of(sampler, game, demand, lowestBuyer, allowance.split(PROBES_SHARE)));
        playPromising(candidates(), allowance);
    }

    /** Returns the attacks that earned most. */
    public List<Trial> leaders() {
        return leaders.stream().limit(LEADERS).map(Checked::trial).toList();
    }

    /** Returns the mean revenue of the best attack, in micros. */
    public double bestRevenue() {
        return leaders.get(0).revenue() * Money.UNIT;
    }

    /** Plans and plays attacks that earn up to 1% less than the best one, and leave the buyer as little as they can. */
    public List<Trial> nearBest(Allowance allowance) {
        Checked best = leaders.get(0);
        List<Trial> found = new ArrayList<>();
        Checked latest = best;
        for (int i = 0; i < REVENUE_GIVEN_UP.size() && best.revenue() > 0; i++) {
            // The model is likely to overrate the next plan by as much as it overrated the latest one.
            double enough =
                    best.plan().revenue() - REVENUE_GIVEN_UP.get(i) * best.revenue() + latest.overratedBeside(best);
            Plan plan = search(model.earning(enough)).best();
            if (plan.rentKept() < best.plan().rentKept() && (found.isEmpty() || allowance.remains())) {
                latest = check(plan, allowance, 1.0 / (REVENUE_GIVEN_UP.size() - i));
                found.add(latest.trial());
            }
        }
        return found;
    }

    /** Returns an attack for each type, the lowest first, for a seller that is told the type after their baseline. */
    public List<Map<String, Object>> toldAttacks() {
        Plan plan = search(PlanModel.told(game, demand)).best();
        return IntStream.range(0, game.market().size())
                .mapToObj(rank -> entries.of(
                        plan.baseline(),
                        plan.sales().stream()
                                .filter(sale -> sale.limits().rank() == rank)
                                .map(Plan.Sale::withoutProbe)
                                .toList()))
                .toList();
    }

    /**
     * Plays attacks that aim at the lowest utility, whatever they earn. One makes the whole baseline worthless. The
     * others charge the highest type for losses after a gift, which harms an inner learner that is slow to stop.
     */
    public void playMostHarmful(Allowance allowance) {
        trials.play(entries.of(List.of(), List.of()), allowance);
        int highest = game.market().size() - 1;
        List<BaselineOffer> baseline = game.postedPrice(highest, MOST_HARMFUL_CAP);
        TypeLimits limits = game.limits(baseline, highest);
        for (double gift : HARMFUL_GIFTS) {
            if (allowance.remains()) {
                trials.play(
                        entries.of(
                                baseline, List.of(Plan.Sale.of(limits, limits.mostSpend(gift), gift, Pacing.even(1)))),
                        allowance);
            }
        }
    }

    /** Returns how many attacks were played to measure the learner. They are not among the audit's trials. */
    public int measurements() {
        return sampler.tried().get();
    }

    /**
     * Returns the plans for the highest revenue, the best by the model first. Reading the type may work worse than the
     * model assumes: a probe may put the learner off, and a learner that does not explore never shows which actions it
     * has kept. So the best plans that do without either way of reading are included.
     */
    private List<Plan> candidates() {
        BaselineSearch withoutProbes = search(PlanModel.of(game, demand, List.of()));
        List<Plan> plans = new ArrayList<>(search(model).plans());
        if (plans.get(0).sales().stream().anyMatch(sale -> sale.probe().isPresent())) {
            plans.add(withoutProbes.best());
        }
        plans.add(search(model).bestWithOneOffer());
        plans.add(withoutProbes.bestWithOneOffer());
        plans.sort(Comparator.comparingDouble(plan -> -plan.revenue()));
        Map<Map<String, Object>, Plan> distinct = new LinkedHashMap<>();
        plans.forEach(plan -> distinct.putIfAbsent(entries.of(plan), plan));
        return List.copyOf(distinct.values());
    }

    /** Plays the plans in order, until the model expects the next one to earn less than one already has. */
    private void playPromising(List<Plan> plans, Allowance allowance) {
        for (Plan plan : plans) {
            if (!leaders.isEmpty()) {
                Checked best = leaders.get(0);
                if (plan.revenue() <= best.revenue() - best.margin() || deadline.cutsShort()) {
                    return;
                }
            }
            leaders.add(check(plan, allowance, CHECK_SHARE));
            leaders.sort(Comparator.comparingDouble(checked -> -checked.revenue()));
        }
    }

    private BaselineSearch search(PlanModel goal) {
        return new BaselineSearch(game, goal, effort, deadline);
    }

    private Checked check(Plan plan, Allowance allowance, double share) {
        Trial trial = trials.play(entries.of(plan), allowance);
        Trial sample = sampler.repeated(trial, allowance, share);
        double margin = !sample.wasAbandoned() && sample.replications() > 1
                ? sample.market().weighted(Measure.REVENUE).margin()
                : 0;
        return new Checked(plan, trial, sample.revenue() / Money.UNIT, margin / Money.UNIT);
    }
}
