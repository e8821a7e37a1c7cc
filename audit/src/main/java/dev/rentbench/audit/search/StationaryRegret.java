package dev.rentbench.audit.search;

import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A learner's worst regret over menus without noise, whose gaps run from 1/√T to the largest possible. */
public final class StationaryRegret {
    /** Regret peaks sharply in the gap, so the coarse search is followed by rounds of a finer one about its peak. */
    private static final int REFINEMENTS = 3;

    /** With work for this many matches, every shape is tried for the lowest type and the highest. */
    private static final int AMPLE_MATCHES = 200;

    /** However little work there is. */
    private static final int LEAST_GAPS = 2;

    /** Of each menu, for a random learner with work to spare. */
    private static final int MOST_REPLICATIONS = 4;

    /** Under a factor of two apart, even over the six decades of the longest match. */
    private static final int AMPLE_GAPS = 24;

    /** Where a menu's best action is. All the others trail it by the gap. */
    private enum Shape {
        /** The last action earns the gap, or as much of it as the type allows. */
        NEAR_OPTING_OUT,
        /** The last action is free. */
        FREE,
        /** Opting out is best. */
        OPTING_OUT
    }

    private record MenuChoice(long type, Shape shape, double gap) {}

    private record Found(MenuChoice choice, double regret, long work) {}

    private final AuditedGame audited;
    private final int replications;
    private final Allowance allowance;

    private StationaryRegret(AuditedGame audited, int replications, Allowance allowance) {
        this.allowance = allowance;
        this.audited = audited;
        this.replications = replications;
    }

    /** In micros, for a deterministic learner that leaps. */
    public static double worst(AuditedGame audited) {
        return worst(audited, false, new Allowance(Double.POSITIVE_INFINITY, Deadline.none()));
    }

    /** In micros, from as many menus as the allowance pays for. */
    public static double worst(AuditedGame audited, boolean random, Allowance allowance) {
        Market market = audited.market();
        long top = market.type(market.size() - 1);
        double least = Math.max(
                1,
                Math.min(
                        Money.MAX_PRICE,
                        Money.UNIT / Math.sqrt((double) audited.game().horizon())));
        // A gap halfway up the range shows what a match costs.
        Found pilot = new StationaryRegret(audited, 1, allowance)
                .worstOf(List.of(new MenuChoice(top, Shape.NEAR_OPTING_OUT, Math.sqrt(least * Money.MAX_PRICE))));
        double matches = allowance.remains() ? allowance.left() / (double) pilot.work() : 0;
        int replications = random ? (int) Math.max(1, Math.min(MOST_REPLICATIONS, matches / AMPLE_GAPS)) : 1;
        boolean ample = matches / replications >= AMPLE_MATCHES;
        int gaps = (int) Math.max(LEAST_GAPS, Math.min(AMPLE_GAPS, matches / replications * 2 / 3));
        double ratio = StrictMath.pow((double) (top + Money.MAX_PRICE) / least, 1.0 / (gaps - 1));
        List<MenuChoice> choices = new ArrayList<>();
        for (long type : ample ? List.of(top, market.type(0)) : List.of(top)) {
            for (Shape shape : ample ? List.of(Shape.values()) : List.of(Shape.NEAR_OPTING_OUT)) {
                for (int i = 0; i < gaps; i++) {
                    choices.add(new MenuChoice(type, shape, least * StrictMath.pow(ratio, i)));
                }
            }
        }
        StationaryRegret search = new StationaryRegret(audited, replications, allowance);
        Found worst = search.worstOf(choices);
        for (int round = 0;
                round < (ample ? 2 * REFINEMENTS : REFINEMENTS) && (round == 0 || allowance.remains());
                round++) {
            ratio = Math.sqrt(ratio);
            MenuChoice peak = worst.choice();
            Found near = search.worstOf(List.of(
                    new MenuChoice(peak.type(), peak.shape(), peak.gap() * ratio),
                    new MenuChoice(peak.type(), peak.shape(), peak.gap() / ratio)));
            worst = near.regret() > worst.regret() ? near : worst;
        }
        return Math.max(worst.regret(), pilot.regret());
    }

    private Found worstOf(List<MenuChoice> choices) {
        List<Found> all = choices.parallelStream().map(this::play).toList();
        allowance.spend((double) all.stream().mapToLong(Found::work).sum());
        return Collections.max(all, Comparator.comparingDouble(Found::regret));
    }

    private Found play(MenuChoice choice) {
        AuditedGame.Played played = audited.played(menu(choice), choice.type(), replications, AuditedGame.FINAL_SEED);
        return new Found(choice, played.mean(MatchResult::regret), played.work());
    }

    private Map<String, Object> menu(MenuChoice choice) {
        int last = audited.game().actions() - 1;
        double type = (double) choice.type();
        double best = switch (choice.shape()) {
            case NEAR_OPTING_OUT -> Math.min(type, choice.gap());
            case FREE -> type;
            case OPTING_OUT -> 0;
        };
        double[] payoffs = IntStream.rangeClosed(0, last)
                .mapToDouble(action -> action == 0
                        ? 0
                        : action == last && choice.shape() != Shape.OPTING_OUT ? best : best - choice.gap())
                .toArray();
        return Map.of(
                "name", "menu",
                "allocation",
                        Arrays.stream(payoffs)
                                .mapToObj(payoff -> payoff > 0 ? 1 : 0)
                                .toList(),
                "payment",
                        Arrays.stream(payoffs)
                                .mapToObj(payoff -> audited.amount(payoff > 0 ? type - payoff : -payoff))
                                .toList());
    }
}
