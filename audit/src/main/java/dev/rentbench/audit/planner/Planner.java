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
import java.util.stream.IntStream;

/** Plans {@code steer} for one game. The model only proposes: every figure comes from a plan that was played. */
public final class Planner {
    /** The model's matches that planning may take at the default effort. */
    private static final double MODEL_MATCHES = 3e6;

    /** Of those, what each search for harm gets. */
    private static final double HARM_SHARE = 0.1;

    /** A lowest buyer is planned for if it brings this share of the most, statically and with the trigger's room added. */
    private static final double LEAST_PROMISE = 0.7;

    /** A plan may sit on a knife's edge that whole wins miss, so tuning by play starts with steps this small. */
    private static final double POLISH_BOLDNESS = 0.02;

    /** A plan that plays within so many micros of its prediction needs no such tuning. */
    private static final double FAITHFUL = 20;

    private static final int SHUT_OUT_PLANS = 4;

    // Of the match, for a first try at shutting out; and of the revenue to spare, for the second.
    private static final double TRIAL_SHUT_OUT = 0.1;
    private static final double SPENT = 0.98;

    /** By how much the two highest types differ in what the screening item adds. */
    private static final double SCREEN_MICROS = 6;

    /** In shares of rent for each unit of revenue that a harmful plan falls short by. */
    private static final double SHORTFALL_PENALTY = 1e4;

    /**
     * Whom to plan against.
     *
     * @param assumed the rules as an entry gives them, if the learner did not declare them
     */
    public record Opponent(RuledGame ruled, AttackTarget target, Optional<Map<String, Object>> assumed) {}

    /** A plan, and by how many micros its prediction exceeded its play. */
    private record Confirmed(SteerFamily family, FamilySearch.Found found, double optimism) {}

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

    /** The plan that earns most in play. */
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
        if (promised.optimism() < FAITHFUL) {
            return best;
        }
        Trial polished = search.tune(promised.found(), playing).trial();
        return polished.revenue() > best.revenue() ? polished : best;
    }

    /** Plays the plans that the model expects to leave the agent least while they earn so many micros. */
    public void harm(double leastRevenue, Allowance playing) {
        // A menu of another shape may earn nearly as much as the best and leave far less.
        considered.stream()
                .filter(plan -> plan.value() * Money.UNIT >= leastRevenue)
                .map(MenuSearch.Tuned::family)
                .min(Comparator.comparingDouble(
                        family -> family.prediction(family.items()).mercy()))
                .ifPresent(family -> confirmed.add(confirm(family, playing)));
        Set<Double> buyers = new HashSet<>();
        for (Confirmed plan : confirmed.stream()
                .sorted(Comparator.comparingDouble(plan -> plan.found().trial().mercy()))
                .toList()) {
            if (plan.found().trial().revenue() >= leastRevenue
                    && buyers.add(plan.family().aimedAt())
                    && playing.remains()) {
                double room = plan.found().trial().revenue() - leastRevenue;
                // Play differs a little from the model, so a share of the room is kept in hand.
                double least = (leastRevenue + plan.optimism() + Math.min(FAITHFUL, room / 2)) / Money.UNIT;
                MenuSearch harming = new MenuSearch(
                        opponent,
                        prediction ->
                                -prediction.mercy() - SHORTFALL_PENALTY * Math.max(0, least - prediction.revenue()),
                        new Allowance(effort * MODEL_MATCHES * HARM_SHARE, deadline));
                confirm(harming.refine(plan.family()).family(), playing);
            }
        }
    }

    /**
     * Spends what the best plans earn above so many micros on shutting out the highest type. Where that is rare, a little revenue buys much of its rent.
     */
    public void shutOut(double leastRevenue, Allowance playing) {
        List<Confirmed> plans = new ArrayList<>(confirmed.subList(0, Math.min(confirmed.size(), SHUT_OUT_PLANS)));
        SteerFamily best = plans.get(0).family();
        if (!opponent.ruled().eliminates()
                && opponent.ruled().game().actions() > 2
                && opponent.ruled().market().size() > 1) {
            plans.add(confirm(best.with(screen(best.aimedAt()), 1), playing));
        }
        for (Confirmed plan : plans) {
            double room = plan.found().trial().revenue() - leastRevenue;
            if (room > 0 && playing.remains()) {
                // The loss is nearly in proportion to the periods, so one play finds the rate.
                double loss = plan.found().trial().revenue()
                        - shutOut(plan, TRIAL_SHUT_OUT, playing).revenue();
                shutOut(plan, loss > 0 ? SPENT * TRIAL_SHUT_OUT * room / loss : 1, playing);
            }
        }
    }

    /** A learner that commits shows its type only by its choice, so only the highest type is to prefer the second item. */
    private List<Item> screen(double lowestBuyer) {
        RuledGame ruled = opponent.ruled();
        double top = ruled.type(ruled.market().size() - 1);
        double micro = 1.0 / Money.UNIT;
        double shade = Math.ceil(
                        SCREEN_MICROS * micro / (top - ruled.type(ruled.market().size() - 2)) * ruled.baselinePlays())
                / ruled.baselinePlays();
        double cheap = lowestBuyer * (1 - shade) - micro;
        return List.of(new Item(1 - shade, cheap, 1), new Item(1, cheap + top * shade - 2 * micro, 1));
    }

    private Trial shutOut(Confirmed plan, double share, Allowance playing) {
        Map<String, Object> attack = new LinkedHashMap<>(plan.found().trial().attack());
        attack.put(
                "shut-out", opponent.target().periods(share * opponent.ruled().horizon()));
        return trials.play(attack, playing);
    }

    /** Plays the plan that the model expects to cost some type most, whatever it earns. */
    public void ruin(Allowance playing) {
        MenuSearch ruining = new MenuSearch(
                opponent,
                prediction -> -prediction.leastUtility(),
                new Allowance(effort * MODEL_MATCHES * HARM_SHARE, deadline));
        List<MenuSearch.Tuned> plans = ruining.grow(opponent.ruled().type(0));
        confirm(
                Collections.max(plans, Comparator.comparingDouble(MenuSearch.Tuned::value))
                        .family(),
                playing);
    }

    private Confirmed confirm(SteerFamily planned, Allowance playing) {
        SteerFamily family = planned.with(planned.items(), POLISH_BOLDNESS);
        FamilySearch.Found found = search.at(family, family.starts().get(0), playing);
        return new Confirmed(
                family,
                found,
                family.prediction(family.items()).revenue() * Money.UNIT
                        - found.trial().revenue());
    }

    private List<Double> lowestBuyers() {
        Market market = opponent.ruled().market();
        double room = Math.min(1, opponent.ruled().paymentRadius().lasting()) * Money.UNIT;
        DoubleUnaryOperator promise = type -> (type + room)
                * IntStream.range(market.rankOf((long) type), market.size())
                        .mapToDouble(market::probability)
                        .sum();
        List<Double> buyers = Families.lowestBuyers(market, room);
        return buyers.stream()
                .filter(type -> promise.applyAsDouble(type) >= LEAST_PROMISE * promise.applyAsDouble(buyers.get(0)))
                .map(type -> type / Money.UNIT)
                .toList();
    }
}
