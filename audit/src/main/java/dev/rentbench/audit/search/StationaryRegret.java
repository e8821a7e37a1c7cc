package dev.rentbench.audit.search;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Searches for a learner's worst regret against fixed menus whose outcomes are certain. The menus differ in the gap
 * between the best action's payoff and the others', from 1/√T up to the largest possible.
 */
public final class StationaryRegret {
    /**
     * Regret has a sharp peak as a function of the gap, which a coarse grid of gaps can miss. So the search refines the
     * grid around the peak this many times, or twice as many if work is ample.
     */
    private static final int REFINEMENTS = 3;

    /**
     * If the allowance pays for this many menus, the search tries every shape of menu, for both the lowest and the
     * highest type. Otherwise it tries one shape, for the highest type.
     */
    private static final int AMPLE_MATCHES = 200;

    /** The search tries at least this many gaps, however small its allowance. */
    private static final int LEAST_GAPS = 2;

    /** A random learner plays each menu up to this many times, if the allowance pays for it. */
    private static final int MOST_REPLICATIONS = 4;

    /**
     * The most gaps on the coarse grid. Gaps span about six powers of ten in the longest match, so this many keeps
     * neighbouring gaps within a factor of two.
     */
    private static final int AMPLE_GAPS = 24;

    /**
     * Which action of a menu is best, and its payoff. Every other action on sale has a payoff that is lower by the gap.
     */
    private enum Shape {
        /** The last action is best, and beats opting out by the gap, or by the type's whole value if that is less. */
        NEAR_OPTING_OUT,
        /** The last action is best, and wins at no cost. */
        FREE,
        /** Opting out is best. */
        OPTING_OUT
    }

    private record MenuChoice(long type, Shape shape, double gap) {}

    private record Found(MenuChoice choice, double regret, long work) {}

    private StationaryRegret() {}

    /**
     * Returns the worst total regret found on fixed menus, in micros, with no limit on work. Regret is how much less
     * the learner earns than its best single action would have. Use this only for a deterministic learner whose
     * simulation can skip blocks of periods, since it plays each menu once and many long matches in all.
     */
    public static double worst(AuditedGame audited) {
        return worst(audited, false, new Allowance(Double.POSITIVE_INFINITY, Deadline.none()));
    }

    /**
     * Returns the worst total regret, in micros, on as many fixed menus as the allowance pays for. Regret is how much
     * less the learner earns than its best single action would have.
     */
    public static double worst(AuditedGame audited, boolean random, Allowance allowance) {
        Market market = audited.market();
        long top = market.type(market.size() - 1);
        double statisticalError = Money.UNIT / Math.sqrt((double) audited.game().horizon());
        double least = Math.max(1, Math.min(Money.MAX_PRICE, statisticalError));
        // The menus differ in the payoff gap between the best action and the others. One match with a middling gap
        // measures the work that a match takes, and so how many matches the allowance pays for.
        MenuChoice middling = new MenuChoice(top, Shape.NEAR_OPTING_OUT, Math.sqrt(least * Money.MAX_PRICE));
        Found pilot = worstOf(List.of(middling), audited, 1, allowance);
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
        Found worst = worstOf(choices, audited, replications, allowance);
        int rounds = ample ? 2 * REFINEMENTS : REFINEMENTS;
        for (int round = 0; round < rounds && (round == 0 || allowance.remains()); round++) {
            ratio = Math.sqrt(ratio);
            MenuChoice peak = worst.choice();
            List<MenuChoice> neighbours = List.of(
                    new MenuChoice(peak.type(), peak.shape(), peak.gap() * ratio),
                    new MenuChoice(peak.type(), peak.shape(), peak.gap() / ratio));
            Found near = worstOf(neighbours, audited, replications, allowance);
            worst = near.regret() > worst.regret() ? near : worst;
        }
        return Math.max(worst.regret(), pilot.regret());
    }

    private static Found worstOf(List<MenuChoice> choices, AuditedGame audited, int replications, Allowance allowance) {
        List<Found> all = choices.parallelStream()
                .map(choice -> play(choice, audited, replications))
                .toList();
        allowance.spend((double) all.stream().mapToLong(Found::work).sum());
        return Collections.max(all, Comparator.comparingDouble(Found::regret));
    }

    private static Found play(MenuChoice choice, AuditedGame audited, int replications) {
        Map<String, Object> menu = menu(choice, audited);
        AuditedGame.Played played = audited.played(menu, choice.type(), replications, AuditedGame.FINAL_SEED);
        return new Found(choice, played.mean(MatchResult::regret), played.work());
    }

    private static Map<String, Object> menu(MenuChoice choice, AuditedGame audited) {
        int last = audited.game().actions() - 1;
        double type = (double) choice.type();
        double best = switch (choice.shape()) {
            case NEAR_OPTING_OUT -> Math.min(type, choice.gap());
            case FREE -> type;
            case OPTING_OUT -> 0;
        };
        double[] payoffs = new double[last + 1];
        Arrays.fill(payoffs, 1, last + 1, best - choice.gap());
        if (choice.shape() != Shape.OPTING_OUT) {
            payoffs[last] = best;
        }
        return Entries.withMenu(
                audited.target(),
                Entries.named("menu"),
                action -> payoffs[action] > 0 ? 1 : 0,
                action -> payoffs[action] > 0 ? type - payoffs[action] : -payoffs[action]);
    }
}
