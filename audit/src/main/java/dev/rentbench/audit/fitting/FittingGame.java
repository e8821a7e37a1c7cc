package dev.rentbench.audit.fitting;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.FirstDifference;
import dev.rentbench.core.Market;
import dev.rentbench.core.engine.Engine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * A game in which attacks are fitted. It is the audited game, or a shorter one whose matches cost less.
 *
 * @param random whether a match is a noisy sample even if the principal uses no lotteries
 * @param toldAt the first period in which two types were seen to play differently, if they ever were
 * @param engine the fastest engine that can play the learner
 */
public record FittingGame(AuditedGame audited, boolean random, OptionalLong toldAt, Engine engine) {
    /** Prices are tuned for at most this many types. Every other type gets those of the nearest one, rescaled. */
    private static final int MOST_TUNED = 6;

    /**
     * A shorter game is useless if the type stays hidden for more than this share of it, and the real game is not so.
     */
    private static final double LONGEST_OPENING = 0.2;

    /** A game is shortened only by at least this factor, because rescaling an attack loses some of its tuning. */
    private static final long LEAST_SHORTENING = 3;

    public static FittingGame of(AuditedGame audited, boolean random, OptionalLong toldAt) {
        return new FittingGame(audited, random, toldAt, audited.fastestEngine());
    }

    /**
     * Returns a game of about this horizon, or a longer one if the learner's type would show too late in that. Returns
     * this game if no much shorter one will do.
     */
    FittingGame shortenedTo(long wanted, Allowance allowance) {
        double longestOpening = Math.max(LONGEST_OPENING, 2 * (double) openingPeriods() / horizon());
        for (long length = wanted; (double) (length * LEAST_SHORTENING) <= horizon(); length *= LEAST_SHORTENING) {
            AuditedGame shorter = audited.withHorizon(length);
            OptionalLong shows = FirstDifference.of(shorter, allowance.split(0.5));
            if (toldAt.isEmpty() || (double) shows.orElse(length) <= longestOpening * (double) length) {
                return new FittingGame(shorter, random, shows, engine);
            }
        }
        return this;
    }

    double horizon() {
        return (double) audited.game().horizon();
    }

    Market market() {
        return audited.market();
    }

    double value(int rank) {
        return (double) market().type(rank);
    }

    /** Returns whether every period of a match must be simulated. */
    boolean steps() {
        return engine == Engine.STEP;
    }

    /** Returns the number of first periods in which every type plays alike, or 0 if no difference was ever seen. */
    long openingPeriods() {
        return toldAt.orElse(1) - 1;
    }

    /** Returns the ranks of the types whose prices are tuned, evenly spaced from the lowest to the highest. */
    List<Integer> tunedRanks() {
        int types = market().size();
        int count = Math.min(MOST_TUNED, types);
        return IntStream.range(0, count)
                .mapToObj(i -> (2 * i + 1) * types / (2 * count))
                .toList();
    }

    /** Returns whether matches are random, given whether the attack has uncertain outcomes. */
    boolean isRandom(boolean uncertainOutcomes) {
        return random || (uncertainOutcomes && !steps());
    }

    /**
     * Starts an entry for {@code read-then-price} that makes these offers until the type can show. Uncertain outcomes
     * come at even intervals, which adds no noise, unless that would stop the learner from leaping.
     */
    Map<String, Object> entryWithOpening(Offers offers, boolean uncertainOutcomes) {
        Map<String, Object> entry = Entries.named("read-then-price");
        if (uncertainOutcomes && steps()) {
            entry.put("evenly", true);
        }
        entry.put("opening", offers.addTo(new LinkedHashMap<>(Map.of("periods", openingPeriods())), this));
        return entry;
    }
}
