package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.Pricing.Control;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Engine;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * The games in which a fit can afford its matches. Either may be the audited game itself.
 *
 * @param exploring the game for the search over all settings, which needs thousands of matches
 * @param tuning the game for local tuning, which is at least as long
 */
record ShorterGames(FittingGame exploring, FittingGame tuning) {
    /** The wide search runs in a game short enough that its work pays for this many matches of each type. */
    private static final double EXPLORING_MATCHES = 1800;

    /** Local tuning runs in a game short enough that all the work would pay for this many matches of each type. */
    private static final double TUNING_MATCHES = 150;

    /** In a shorter game than this, most learners behave too differently to say anything about a long one. */
    private static final long SHORTEST_GAME = 20_000;

    /** Against a learner that leaps, a longer game than this makes the wide search slower and no more revealing. */
    private static final long LONGEST_LEAPT_EXPLORING = 1_000_000;

    /** Even tau-leapt matches are too costly to tune beyond this horizon. */
    private static final long LONGEST_TAU_LEAPT_TUNING = 100_000_000;

    /** If the wide search runs in a shorter game, it gets this share of the work. */
    static final double EXPLORING_SHARE = 0.36;

    /** The share of the work for choosing the shorter games. */
    private static final double SHORTENING_SHARE = 0.02;

    /** Chooses the games for a fit that has this allowance, and spends a little of it on test matches. */
    static ShorterGames of(FittingGame game, LongAdder tried, Allowance allowance) {
        double perType = allowance.left() / game.tunedRanks().size();
        Allowance shortening = allowance.split(SHORTENING_SHARE);
        FittingGame tuning = game.shortenedTo(tuningHorizon(game, perType), shortening);
        return new ShorterGames(
                tuning.shortenedTo(exploringHorizon(tuning, perType, tried, shortening), shortening), tuning);
    }

    private static long tuningHorizon(FittingGame game, double workPerType) {
        if (game.steps()) {
            return Math.max(SHORTEST_GAME, (long) (workPerType / TUNING_MATCHES));
        }
        return game.engine() == Engine.TAU_LEAP ? LONGEST_TAU_LEAPT_TUNING : (long) game.horizon();
    }

    /**
     * Returns the longest horizon, down to the shortest useful one, at which the wide search can afford its matches.
     */
    private static long exploringHorizon(FittingGame game, double workPerType, LongAdder tried, Allowance allowance) {
        double affordable = workPerType / EXPLORING_MATCHES;
        long horizon = (long) Math.min(LONGEST_LEAPT_EXPLORING, game.horizon());
        if (game.steps()) {
            return (double) horizon <= 2 * affordable
                    ? horizon
                    : Math.max(SHORTEST_GAME, (long) (EXPLORING_SHARE * affordable));
        }
        double limit = 2 * affordable;
        while (horizon >= 10 * SHORTEST_GAME && matchWork(game, horizon, tried, allowance) > limit) {
            horizon /= 10;
            limit = EXPLORING_SHARE * affordable;
        }
        return horizon;
    }

    /** Returns the work of one typical match at this horizon. */
    private static double matchWork(FittingGame game, long horizon, LongAdder tried, Allowance allowance) {
        FittingGame shorter = new FittingGame(
                game.audited().withHorizon(horizon), game.random(), OptionalLong.empty(), game.engine());
        int top = game.market().size() - 1;
        List<Pricing> byScale = new UsualPricings(game.value(top), shorter.horizon()).backingOff();
        return new PricingMatches(shorter, new Opening.Fixed(Offers.allAt(0)), List.of(top), tried)
                .workOf(byScale.get(byScale.size() / 2).with(Control.MARKUP, Money.MAX_PRICE), allowance);
    }
}
