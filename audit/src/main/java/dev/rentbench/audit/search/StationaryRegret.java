package dev.rentbench.audit.search;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

    // A few noisy matches cannot rank menus well. So a random learner plays this many of the worst menus again, up to
    // this many times each, on another seed and with this share of the allowance.
    private static final int FINALISTS = 6;
    private static final int MOST_FINALIST_REPLICATIONS = 32;
    private static final long FINALISTS_SEED = -1_000_000;
    private static final double FINALISTS_SHARE = 0.25;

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

    /** A menu's mean regret, the work that one of its matches takes, and whether its matches were played to the end. */
    private record Found(MenuChoice choice, double regret, long work, boolean finished) {}

    /**
     * A fixed menu, and the type that faces it.
     *
     * @param entry the menu as a principal's entry in an experiment file
     * @param mostRegret the total regret of always playing the worst action, in micros
     */
    public record FixedMenu(long type, Map<String, Object> entry, double mostRegret) {}

    private StationaryRegret() {}

    /**
     * Returns the worst total regret found on fixed menus, in micros, with no limit on work. Regret is how much less
     * the learner earns than its best single action would have. Use this only for a deterministic learner whose
     * simulation can skip blocks of periods, since it plays each menu once and many long matches in all.
     */
    public static double worst(AuditedGame audited) {
        return ranked(audited, false, new Allowance(Double.POSITIVE_INFINITY, Deadline.none()))
                .get(0)
                .regret();
    }

    /**
     * Returns the menu with the worst regret, among as many as the allowance pays for. It is empty if every match was
     * abandoned. The regret itself is not returned, because the greatest of many noisy figures is too high: the caller
     * measures it on fresh seeds.
     */
    public static Optional<FixedMenu> worstMenu(AuditedGame audited, boolean random, Allowance allowance) {
        Allowance forFinalists = allowance.split(random ? FINALISTS_SHARE : 0);
        List<Found> finalists = ranked(audited, random, allowance).stream()
                .filter(Found::finished)
                .limit(FINALISTS)
                .toList();
        if (finalists.isEmpty()) {
            return Optional.empty();
        }
        double workOfAll = (double) finalists.stream().mapToLong(Found::work).sum();
        int replications = (int) Math.min(MOST_FINALIST_REPLICATIONS, forFinalists.left() / workOfAll);
        MenuChoice worst = finalists.get(0).choice();
        if (replications > 1 && forFinalists.remains()) {
            List<MenuChoice> choices = finalists.stream().map(Found::choice).toList();
            worst = worstOf(play(choices, audited, replications, FINALISTS_SEED, forFinalists))
                    .choice();
        }
        double[] payoffs = payoffs(worst, audited.game().actions());
        DoubleSummaryStatistics range = Arrays.stream(payoffs).summaryStatistics();
        return Optional.of(new FixedMenu(
                worst.type(),
                menu(worst, audited),
                (range.getMax() - range.getMin()) * (double) audited.game().horizon()));
    }

    /** Tries as many menus as the allowance pays for, and returns them with the worst regret first. */
    private static List<Found> ranked(AuditedGame audited, boolean random, Allowance allowance) {
        Market market = audited.market();
        long top = market.type(market.size() - 1);
        double statisticalError = Money.UNIT / Math.sqrt((double) audited.game().horizon());
        double least = Math.max(1, Math.min(Money.MAX_PRICE, statisticalError));
        // The menus differ in the payoff gap between the best action and the others. One match with a middling gap
        // measures the work that a match takes, and so how many matches the allowance pays for.
        MenuChoice middling = new MenuChoice(top, Shape.NEAR_OPTING_OUT, Math.sqrt(least * Money.MAX_PRICE));
        Found pilot = worstOf(play(List.of(middling), audited, 1, AuditedGame.SEARCH_SEED, allowance));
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
        List<Found> all = new ArrayList<>(play(choices, audited, replications, AuditedGame.SEARCH_SEED, allowance));
        int rounds = ample ? 2 * REFINEMENTS : REFINEMENTS;
        for (int round = 0; round < rounds && (round == 0 || allowance.remains()); round++) {
            ratio = Math.sqrt(ratio);
            MenuChoice peak = worstOf(all).choice();
            List<MenuChoice> neighbours = List.of(
                    new MenuChoice(peak.type(), peak.shape(), peak.gap() * ratio),
                    new MenuChoice(peak.type(), peak.shape(), peak.gap() / ratio));
            all.addAll(play(neighbours, audited, replications, AuditedGame.SEARCH_SEED, allowance));
        }
        all.add(pilot);
        all.sort(Comparator.comparingDouble(Found::regret).reversed());
        return all;
    }

    private static Found worstOf(List<Found> all) {
        return Collections.max(all, Comparator.comparingDouble(Found::regret));
    }

    private static List<Found> play(
            List<MenuChoice> choices, AuditedGame audited, int replications, long seed, Allowance allowance) {
        List<Found> all = choices.parallelStream()
                .map(choice -> {
                    AuditedGame.Played played =
                            audited.played(menu(choice, audited), choice.type(), replications, seed);
                    return new Found(
                            choice,
                            played.mean(MatchResult::regret),
                            played.work() / replications,
                            !played.results().isEmpty());
                })
                .toList();
        allowance.spend(
                replications * (double) all.stream().mapToLong(Found::work).sum());
        return all;
    }

    private static double[] payoffs(MenuChoice choice, int actions) {
        double type = (double) choice.type();
        double best = switch (choice.shape()) {
            case NEAR_OPTING_OUT -> Math.min(type, choice.gap());
            case FREE -> type;
            case OPTING_OUT -> 0;
        };
        double[] payoffs = new double[actions];
        Arrays.fill(payoffs, 1, actions, best - choice.gap());
        if (choice.shape() != Shape.OPTING_OUT) {
            payoffs[actions - 1] = best;
        }
        return payoffs;
    }

    private static Map<String, Object> menu(MenuChoice choice, AuditedGame audited) {
        double type = (double) choice.type();
        double[] payoffs = payoffs(choice, audited.game().actions());
        return Entries.withMenu(
                audited.target(),
                Entries.named("menu"),
                action -> payoffs[action] > 0 ? 1 : 0,
                action -> payoffs[action] > 0 ? type - payoffs[action] : -payoffs[action]);
    }
}
