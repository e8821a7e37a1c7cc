package dev.rentbench.audit.guard;

import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Works out, without playing a match, the best sales that can follow a baseline and what they earn. The guard's rule
 * gives each type's limits, and the learner's {@link Demand} gives how much of them can be collected.
 */
final class PlanModel {
    /**
     * When revenue is the goal, a whole rent counts as this share of the revenue. Of two plans that earn the same, the
     * one that leaves less then wins.
     */
    private static final double TIE_BREAK = 1e-4;

    /** When a lower rent is the goal, missing the required revenue by one part in this many counts as a whole rent. */
    private static final double SHORTFALL_PENALTY = 1000;

    private final GuardedGame game;
    private final Demand demand;

    /** Each choice of probes that a plan may use. */
    private final List<List<Probe>> probeChoices;

    /** The revenue that a plan must earn while it leaves as little as it can, or infinity to earn as much as it can. */
    private final double enough;

    /** Each type's total utility under the best fixed price. */
    private final double[] rents;

    private PlanModel(GuardedGame game, Demand demand, List<List<Probe>> probeChoices, double enough) {
        this.game = game;
        this.demand = demand;
        this.probeChoices = probeChoices;
        this.enough = enough;
        StaticBenchmark benchmark = StaticBenchmark.of(game.market());
        rents = IntStream.range(0, game.market().size())
                .mapToDouble(rank -> (double) benchmark.utility(game.market().type(rank)) / Money.UNIT * horizon())
                .toArray();
    }

    /** Returns a model that seeks the highest revenue, with whichever of these probes pay. */
    static PlanModel of(GuardedGame game, Demand demand, List<Probe> probes) {
        List<List<Probe>> subsets = IntStream.range(0, 1 << probes.size())
                .mapToObj(bits -> IntStream.range(0, probes.size())
                        .filter(i -> (bits >> i & 1) == 1)
                        .mapToObj(probes::get)
                        .toList())
                .toList();
        return new PlanModel(game, demand, subsets, Double.POSITIVE_INFINITY);
    }

    /** Returns a model of a seller that is told the type, which is the same as having a free probe for every type. */
    static PlanModel told(GuardedGame game, Demand demand) {
        List<Probe> free = IntStream.range(0, game.market().size())
                .mapToObj(rank -> new Probe(rank, 0, 0, 0, 0))
                .toList();
        return new PlanModel(game, demand, List.of(free), Double.POSITIVE_INFINITY);
    }

    /** Returns a model that seeks the lowest rent among the plans that earn this revenue. */
    PlanModel earning(double revenue) {
        return new PlanModel(game, demand, probeChoices, revenue);
    }

    /** Returns how good a plan is for this model's goal; higher is better. */
    double score(Plan plan) {
        return Double.isInfinite(enough)
                ? plan.revenue() * (1 - TIE_BREAK * plan.rentKept())
                : -plan.rentKept() - SHORTFALL_PENALTY * Math.max(0, 1 - plan.revenue() / enough);
    }

    Plan plan(List<BaselineOffer> baseline) {
        List<List<TypeLimits>> alike = byKeptActions(baseline);
        Plan best = null;
        for (List<Probe> probes : probeChoices) {
            List<Group> groups = new ArrayList<>();
            alike.forEach(types -> split(types, probes, groups));
            // Without any use for its probes, a choice would only repeat the first one.
            if (best == null || groups.size() > alike.size()) {
                Plan plan = plan(baseline, groups);
                best = best == null || score(plan) > score(best) ? plan : best;
            }
        }
        return Optional.ofNullable(best).orElseThrow();
    }

    /**
     * Sorts the types that keep any selling action into lists that keep the same ones. Those that keep the fewest come
     * first, because the seller can rule out a type only by seeing an action that the type has dropped.
     */
    private List<List<TypeLimits>> byKeptActions(List<BaselineOffer> baseline) {
        Map<List<Integer>, List<TypeLimits>> alike = new LinkedHashMap<>();
        for (int rank = 0; rank < rents.length; rank++) {
            TypeLimits limits = game.limits(baseline, rank);
            if (!limits.kept().isEmpty()) {
                alike.computeIfAbsent(limits.kept(), kept -> new ArrayList<>()).add(limits);
            }
        }
        List<List<TypeLimits>> sorted = new ArrayList<>(alike.values());
        sorted.sort(Comparator.comparingInt(types -> types.get(0).kept().size()));
        return sorted;
    }

    /** Splits types that keep the same actions wherever a probe tells them apart, and adds the parts to the groups. */
    private void split(List<TypeLimits> types, List<Probe> probes, List<Group> groups) {
        int from = 0;
        for (Probe probe : probes) {
            int to = from;
            while (to < types.size() && types.get(to).rank() <= probe.rank()) {
                to++;
            }
            if (to > from && to < types.size()) {
                groups.add(Group.of(types.subList(from, to), Optional.of(probe), game.market(), demand));
                from = to;
            }
        }
        groups.add(Group.of(types.subList(from, types.size()), Optional.empty(), game.market(), demand));
    }

    /**
     * Collects as much as possible from every group. If that is more than enough, it gives up the excess on the one
     * group whose rent then falls lowest: the less that a guard pays, the less utility it insists on.
     */
    private Plan plan(List<BaselineOffer> baseline, List<Group> groups) {
        double later = 0;
        for (Group group : groups) {
            later += group.revenue(group.mostSpend(), demand)
                    - group.probe().map(Probe::cost).orElse(0.0);
        }
        double revenue = (game.baselineRevenue(baseline) + later * game.length()) / horizon();
        double excess = Math.max(0, revenue - enough) * horizon() / game.length();
        double rentKept = rentOfTypesThatQuit(baseline, groups);
        int victim = -1;
        for (int i = 0; i < groups.size(); i++) {
            double kept = rentKept(baseline, groups.get(i), spendAfterGivingUp(groups.get(i), excess));
            if (kept < rentKept) {
                rentKept = kept;
                victim = i;
            }
        }
        List<Plan.Sale> sales = new ArrayList<>();
        for (Group group : groups) {
            double spend = spendAfterGivingUp(group, sales.size() == victim ? excess : 0);
            revenue -= (group.revenue(group.mostSpend(), demand) - group.revenue(spend, demand))
                    * game.length()
                    / horizon();
            boolean followsProbe =
                    !sales.isEmpty() && sales.get(sales.size() - 1).probe().isPresent();
            sales.add(demand.sale(group.buyers().get(0), spend, allocation(group, spend), followsProbe)
                    .after(group.probe()));
        }
        return new Plan(baseline, sales, revenue, Double.isInfinite(rentKept) ? 1 : rentKept);
    }

    private static double spendAfterGivingUp(Group group, double revenue) {
        return revenue > 0 ? Math.max(0, group.mostSpend() - revenue / group.probability()) : group.mostSpend();
    }

    /** Withholding wins from types without a rent would only put their payments at risk, so they always win. */
    private double allocation(Group group, double spend) {
        TypeLimits highest = group.buyers().get(group.buyers().size() - 1);
        return rents[highest.rank()] > 0 ? group.allocation(spend, demand) : 1;
    }

    private double rentKept(List<BaselineOffer> baseline, Group group, double spend) {
        double allocation = allocation(group, spend);
        double least = Double.POSITIVE_INFINITY;
        for (TypeLimits buyer : group.buyers()) {
            least = Math.min(least, rentKept(baseline, buyer.rank(), buyer.value() * allocation - spend));
        }
        return least;
    }

    /** Returns the least rent kept among the types whose guards keep no action. They are lower than all the others. */
    private double rentOfTypesThatQuit(List<BaselineOffer> baseline, List<Group> groups) {
        double least = Double.POSITIVE_INFINITY;
        int lowestBuyer = groups.stream()
                .mapToInt(group -> group.buyers().get(0).rank())
                .min()
                .orElse(rents.length);
        for (int rank = 0; rank < lowestBuyer; rank++) {
            if (rents[rank] > 0 && game.limits(baseline, rank).kept().isEmpty()) {
                least = Math.min(least, rentKept(baseline, rank, 0));
            }
        }
        return least;
    }

    private double rentKept(List<BaselineOffer> baseline, int rank, double laterUtility) {
        return rents[rank] > 0
                ? (game.baselineUtility(baseline, rank) + laterUtility * game.length()) / rents[rank]
                : Double.POSITIVE_INFINITY;
    }

    private double horizon() {
        return (double) game.rule().game().horizon();
    }
}
