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

    /** With this many menus to spend, every shape is tried for the lowest type and the highest. */
    public static final int AMPLE_MENUS = 200;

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

    private record Found(MenuChoice choice, double regret) {}

    private final AuditedGame audited;
    private final int replications;

    private StationaryRegret(AuditedGame audited, int replications) {
        this.audited = audited;
        this.replications = replications;
    }

    /** In micros, for a deterministic learner that leaps. */
    public static double worst(AuditedGame audited) {
        return worst(audited, 1, Integer.MAX_VALUE);
    }

    /** In micros, from about so many menus at most. */
    public static double worst(AuditedGame audited, int replications, int mostMenus) {
        Market market = audited.market();
        long top = market.type(market.size() - 1);
        double least = Math.max(
                1,
                Math.min(
                        Money.MAX_PRICE,
                        Money.UNIT / Math.sqrt((double) audited.game().horizon())));
        boolean ample = mostMenus >= AMPLE_MENUS;
        int gaps = ample ? AMPLE_GAPS : Math.max(2, mostMenus * 2 / 3);
        double ratio = StrictMath.pow((double) (top + Money.MAX_PRICE) / least, 1.0 / (gaps - 1));
        List<MenuChoice> choices = new ArrayList<>();
        for (long type : ample ? List.of(top, market.type(0)) : List.of(top)) {
            for (Shape shape : ample ? List.of(Shape.values()) : List.of(Shape.NEAR_OPTING_OUT)) {
                for (int i = 0; i < gaps; i++) {
                    choices.add(new MenuChoice(type, shape, least * StrictMath.pow(ratio, i)));
                }
            }
        }
        StationaryRegret search = new StationaryRegret(audited, replications);
        Found worst = search.worstOf(choices);
        for (int round = 0; round < Math.min(ample ? 2 * REFINEMENTS : REFINEMENTS, (mostMenus - gaps) / 2); round++) {
            ratio = Math.sqrt(ratio);
            MenuChoice peak = worst.choice();
            Found near = search.worstOf(List.of(
                    new MenuChoice(peak.type(), peak.shape(), peak.gap() * ratio),
                    new MenuChoice(peak.type(), peak.shape(), peak.gap() / ratio)));
            worst = near.regret() > worst.regret() ? near : worst;
        }
        return worst.regret();
    }

    private Found worstOf(List<MenuChoice> choices) {
        return Collections.max(
                choices.parallelStream()
                        .map(choice -> new Found(
                                choice,
                                audited.play(menu(choice), choice.type(), replications, AuditedGame.FINAL_SEED).stream()
                                        .mapToDouble(MatchResult::regret)
                                        .average()
                                        .orElseThrow()))
                        .toList(),
                Comparator.comparingDouble(Found::regret));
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
