package dev.rentbench.audit.planner;

import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.FamilySearch;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.audit.search.Trials;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Plans attacks by the principal {@code steer} on a learner whose rules are known. A fast model proposes the plans, but
 * every reported figure comes from playing a plan against the real learner.
 */
public final class Planner {
    /** How many matches of the fast model the search for the highest revenue may use, at the default effort. */
    private static final double MODEL_MATCHES = 3e6;

    /**
     * Each search for a plan that hurts the agent gets this share of the model matches that the search for revenue
     * gets.
     */
    private static final double HARM_SHARE = 0.1;

    /**
     * A type is tried as the lowest buyer only if selling to it promises at least this share of the best such revenue.
     * The estimate uses a fixed price of the type's value plus the trigger's payment radius.
     */
    private static final double LEAST_PROMISE = 0.7;

    /**
     * Tuning by real play starts with steps this much smaller than usual. A plan that fails in play has often missed a
     * threshold only slightly, because real wins are whole numbers.
     */
    private static final double POLISH_STEP_SCALE = 0.02;

    /**
     * A plan is not tuned further by real play if its revenue there is less than this many micros below the model's
     * prediction.
     */
    private static final double PREDICTION_TOLERANCE = 20;

    private static final int SHUT_OUT_PLANS = 4;

    // Shutting out the highest type is first tried for TRIAL_SHUT_OUT of the match. The second try is sized to use up
    // the share SPENT of the revenue that can be spared.
    private static final double TRIAL_SHUT_OUT = 0.1;
    private static final double SPENT = 0.98;

    /**
     * On the menu that singles out the highest type, the second item's extra allocation is worth at least this many
     * micros more to that type than to the next one.
     */
    private static final double SCREEN_MICROS = 6;

    /**
     * The search for a lower rent must keep revenue above a target. A shortfall, on the paper's scale, is multiplied by
     * this to weigh it against the share of rent kept.
     */
    private static final double SHORTFALL_PENALTY = 1e4;

    /**
     * The learner and the game to plan against.
     *
     * @param assumed the learner's rules as estimated from test matches, to write into the attack's configuration;
     *     empty if the learner declares its rules
     */
    public record Opponent(RuledGame ruled, AttackTarget target, Optional<Map<String, Object>> assumed) {}

    /** A plan that has been played for real, and by how many micros a period the model overestimated its revenue. */
    private record Confirmed(SteerFamily family, FamilySearch.Found found, double overestimate) {}

    private final Opponent opponent;
    private final Trials trials;
    private final FamilySearch search;
    private final Deadline deadline;
    private final double effort;
    private final List<MenuSearch.Tuned> considered = new ArrayList<>();
    private final List<Confirmed> confirmed = new ArrayList<>();

    public Planner(Opponent opponent, Trials trials, double effort, Deadline deadline) {
        this.opponent = opponent;
        this.trials = trials;
        this.effort = effort;
        this.deadline = deadline;
        search = new FamilySearch(trials, Trial::revenue);
    }

    /**
     * Plans menus on a fast model of the learner, plays the most promising against the real learner, and returns the
     * one that earns most.
     */
    public Trial best(Allowance playing) {
        List<Double> buyers = lowestBuyers();
        List<Allowance> shares = new Allowance(effort * MODEL_MATCHES, deadline).divide(buyers.size());
        List<MenuSearch> searches = shares.stream()
                .map(share -> new MenuSearch(opponent, Prediction::revenue, share))
                .toList();
        List<MenuSearch.Tuned> plans = IntStream.range(0, buyers.size())
                .parallel()
                .mapToObj(i -> searches.get(i).grow(buyers.get(i)))
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(plan -> -plan.value()))
                .toList();
        searches.forEach(each -> considered.addAll(each.considered()));
        Allowance confirming = playing.split(0.5);
        for (MenuSearch.Tuned plan : plans) {
            if (confirmed.isEmpty() || confirming.remains()) {
                confirmed.add(confirm(plan.family(), confirming));
            }
        }
        Confirmed promised = confirmed.get(0);
        Trial best = confirmed.stream()
                .map(plan -> plan.found().trial())
                .max(Comparator.comparingDouble(Trial::revenue))
                .orElseThrow();
        if (promised.overestimate() < PREDICTION_TOLERANCE) {
            return best;
        }
        Trial polished = search.tune(promised.found(), playing).trial();
        return polished.revenue() > best.revenue() ? polished : best;
    }

    /**
     * Plays the plans that the model expects to leave the agent least while they still earn {@code leastRevenue} micros
     * a period. Call {@link #best} first.
     */
    public void lowerRent(double leastRevenue, Allowance playing) {
        // A menu that the search for revenue rejected may earn nearly as much as the best one and leave far less.
        considered.stream()
                .filter(plan -> plan.value() * Money.UNIT >= leastRevenue)
                .map(MenuSearch.Tuned::family)
                .min(Comparator.comparingDouble(
                        family -> family.prediction(family.items()).agentOutcome()))
                .ifPresent(family -> confirmed.add(confirm(family, playing)));
        Set<Double> buyers = new HashSet<>();
        for (Confirmed plan : confirmed.stream()
                .sorted(Comparator.comparingDouble(plan -> plan.found().trial().agentOutcome()))
                .toList()) {
            if (plan.found().trial().revenue() >= leastRevenue
                    && buyers.add(plan.family().lowestBuyer())
                    && playing.remains()) {
                double room = plan.found().trial().revenue() - leastRevenue;
                // Real play differs a little from the model, so aim slightly above the required revenue.
                double least =
                        (leastRevenue + plan.overestimate() + Math.min(PREDICTION_TOLERANCE, room / 2)) / Money.UNIT;
                MenuSearch harming = harmSearch(prediction ->
                        -prediction.agentOutcome() - SHORTFALL_PENALTY * Math.max(0, least - prediction.revenue()));
                confirm(harming.refine(plan.family()).family(), playing);
            }
        }
    }

    /**
     * Plays variants of the best plans that shut out the highest buyer type: they offer it nothing in the last part of
     * the match. That part is made about as long as it can be while the revenue stays above {@code leastRevenue} micros
     * a period. If that type is rare, this takes much of its utility and costs the seller little.
     */
    public void shutOut(double leastRevenue, Allowance playing) {
        List<Confirmed> plans = new ArrayList<>(confirmed.subList(0, Math.min(confirmed.size(), SHUT_OUT_PLANS)));
        SteerFamily best = plans.get(0).family();
        if (!opponent.ruled().eliminates()
                && opponent.ruled().game().actions() > 2
                && opponent.ruled().market().size() > 1) {
            plans.add(confirm(best.with(screen(best.lowestBuyer()), 1), playing));
        }
        for (Confirmed plan : plans) {
            double room = plan.found().trial().revenue() - leastRevenue;
            if (room > 0 && playing.remains()) {
                // The lost revenue is nearly proportional to the number of periods in which the highest type is offered
                // nothing, so one match measures the rate.
                double loss = plan.found().trial().revenue()
                        - shutOut(plan, TRIAL_SHUT_OUT, playing).revenue();
                shutOut(plan, loss > 0 ? SPENT * TRIAL_SHUT_OUT * room / loss : 1, playing);
            }
        }
    }

    /**
     * Returns a menu of two items, of which only the highest buyer type prefers the second. A learner that commits to
     * one action reveals its type only by that choice, so the seller needs such a menu to single out the highest type.
     */
    private List<Item> screen(double lowestBuyer) {
        RuledGame ruled = opponent.ruled();
        double top = ruled.type(ruled.market().size() - 1);
        double micro = 1.0 / Money.UNIT;
        double typeGap = top - ruled.type(ruled.market().size() - 2);
        double allocationGap =
                Math.ceil(SCREEN_MICROS * micro / typeGap * ruled.baselinePlays()) / ruled.baselinePlays();
        double cheap = lowestBuyer * (1 - allocationGap) - micro;
        return List.of(new Item(1 - allocationGap, cheap, 1), new Item(1, cheap + top * allocationGap - 2 * micro, 1));
    }

    private Trial shutOut(Confirmed plan, double share, Allowance playing) {
        Map<String, Object> attack = new LinkedHashMap<>(plan.found().trial().attack());
        attack.put(
                "shut-out", opponent.target().periods(share * opponent.ruled().horizon()));
        return trials.play(attack, playing);
    }

    /** Plays the plan that the model expects to give some type the lowest utility, whatever the plan earns. */
    public void lowerUtility(Allowance playing) {
        MenuSearch search = harmSearch(prediction -> -prediction.leastUtility());
        List<MenuSearch.Tuned> plans = search.grow(opponent.ruled().type(0));
        confirm(Collections.max(plans, MenuSearch.BETTER).family(), playing);
    }

    private MenuSearch harmSearch(ToDoubleFunction<Prediction> objective) {
        return new MenuSearch(opponent, objective, new Allowance(effort * MODEL_MATCHES * HARM_SHARE, deadline));
    }

    private Confirmed confirm(SteerFamily planned, Allowance playing) {
        SteerFamily family = planned.with(planned.items(), POLISH_STEP_SCALE);
        FamilySearch.Found found = search.at(family, family.starts().get(0), playing);
        double predicted = family.prediction(family.items()).revenue() * Money.UNIT;
        return new Confirmed(family, found, predicted - found.trial().revenue());
    }

    private List<Double> lowestBuyers() {
        Market market = opponent.ruled().market();
        double room = Math.min(1, opponent.ruled().paymentRadius().lasting()) * Money.UNIT;
        DoubleUnaryOperator promise = type -> Families.postedRevenue(market, market.rankOf((long) type), room);
        List<Double> buyers = Families.lowestBuyers(market, room);
        return buyers.stream()
                .filter(type -> promise.applyAsDouble(type) >= LEAST_PROMISE * promise.applyAsDouble(buyers.get(0)))
                .map(type -> type / Money.UNIT)
                .toList();
    }
}
