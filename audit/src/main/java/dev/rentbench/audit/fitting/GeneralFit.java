package dev.rentbench.audit.fitting;

import dev.rentbench.audit.search.Allowance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * Fits {@code read-then-price} to one learner, as a seller that is told the type, as one that reads it, and as one that
 * ignores it. The wide search needs thousands of matches, so it runs in a shorter game if matches are costly. Its
 * results are then rescaled and tuned again in longer games, up to the audited one.
 */
public final class GeneralFit {
    // The wide search gives the first of these shares to the told seller, and the second of what is left to the seller
    // that ignores the type. The rest goes to reading the type.
    private static final double TOLD_SHARE = 0.42;
    private static final double BLIND_SHARE = 0.15;

    /**
     * An attack is tuned at length in a longer game only if it earned this share of the other real attack's revenue.
     */
    private static final double CONTENDER = 0.97;

    /** If no real attack earns this share of what the told seller does, the two are fitted apart in a longer game. */
    private static final double FAR_BEHIND = 0.93;

    /** If tuning has a game of its own, it gets this share of the work that the wide search has left. */
    private static final double TUNING_SHARE = 0.45;

    // In a longer game, these are the shares of the work for a told seller that is far ahead, and for a blind attack
    // that contends.
    private static final double LEADING_TOLD_SHARE = 0.25;
    private static final double CONTENDING_BLIND_SHARE = 0.4;

    /** The search for a probe is repeated only in a game that is at most this many times as long as the one before. */
    private static final double MOST_GROWTH = 10;

    /** An attack that does not contend gets this share of the work in a longer game. */
    private static final double TOKEN_SHARE = 0.04;

    private final LongAdder tried = new LongAdder();
    private final FittingGame game;
    private ToldFit told;
    private BlindFit blind;
    private Optional<ReadingFit> reading;

    /** Fits the attacks in this game, within about this allowance. */
    public static FittedAttacks of(FittingGame game, Allowance allowance) {
        GeneralFit fit = new GeneralFit(game, allowance);
        return new FittedAttacks(fit.told, fit.blind, fit.reading, fit.tried.intValue());
    }

    private GeneralFit(FittingGame game, Allowance allowance) {
        this.game = game;
        ShorterGames games = ShorterGames.of(game, tried, allowance);
        FittingGame exploring = games.exploring();
        FittingGame tuning = games.tuning();

        Allowance wide = allowance.split(exploring.equals(game) ? 1 : ShorterGames.EXPLORING_SHARE);
        told = ToldFit.explore(exploring, tried, wide.split(TOLD_SHARE));
        boolean severalTypes = game.market().size() > 1;
        blind = BlindFit.explore(told, tried, wide.split(severalTypes ? BLIND_SHARE : 1));
        reading = severalTypes ? ReadingFit.explore(told, tried, wide) : Optional.empty();

        if (toldLeads() && tuning.horizon() > MOST_GROWTH * exploring.horizon()) {
            FittingGame between =
                    tuning.shortenedTo((long) (MOST_GROWTH / 2 * exploring.horizon()), allowance.split(TOKEN_SHARE));
            carryTo(between, true, allowance.split(TUNING_SHARE));
        }
        if (!tuning.equals(blind.game())) {
            carryTo(tuning, true, allowance.split(tuning.equals(game) ? 1 : TUNING_SHARE));
        }
        if (!game.equals(tuning)) {
            carryTo(game, false, allowance);
        }
        told = told.harshest(tried, allowance);
    }

    private void carryTo(FittingGame longer, boolean tunes, Allowance allowance) {
        double read = reading.map(ReadingFit::revenue).orElse(0.0);
        boolean toldLeads = toldLeads();
        Allowance forTold = allowance.split(toldLeads ? LEADING_TOLD_SHARE : 2 * TOKEN_SHARE);
        boolean readsAgain = tunes
                && toldLeads
                && longer.horizon() <= MOST_GROWTH * blind.game().horizon();
        double blindShare = contends(blind.revenue(), read) && !readsAgain ? CONTENDING_BLIND_SHARE : TOKEN_SHARE;
        blind = blind.carriedTo(longer, tried, allowance.split(reading.isEmpty() && !readsAgain ? 1 : blindShare));
        TypePricings shorter = told.pricings();
        if (readsAgain) {
            // A probe that needs many periods, such as a slow rise in price, may not have fitted into the shorter game.
            told = ToldFit.fit(
                    longer,
                    told.opening(),
                    tried,
                    forTold,
                    (fit, rank, share) -> fit.polish(shorter.scaledTo(longer, rank), share));
            Optional<ReadingFit> carried =
                    reading.flatMap(fit -> fit.carriedTo(longer, false, tried, allowance.split(3 * TOKEN_SHARE)));
            reading = Stream.concat(carried.stream(), ReadingFit.explore(told, tried, allowance).stream())
                    .max(Comparator.comparingDouble(ReadingFit::revenue));
            return;
        }
        reading = reading.flatMap(fit -> fit.carriedTo(longer, tunes, tried, allowance));
        // If a real attack comes near the told seller, its pricings are the best guess for that seller too.
        told = ToldFit.fit(longer, told.opening(), tried, forTold, (fit, rank, share) -> {
            List<Pricing> seeds = new ArrayList<>(shorter.scaledTo(longer, rank));
            reading.ifPresent(
                    real -> seeds.add(toldLeads ? 1 : 0, real.pricings().best(rank)));
            return fit.compare(seeds, share);
        });
    }

    private boolean toldLeads() {
        double real = Math.max(blind.revenue(), reading.map(ReadingFit::revenue).orElse(0.0));
        double neverMisread = reading.map(fit -> fit.pricings().revenue()).orElse(0.0);
        return game.market().size() > 1
                && real < FAR_BEHIND * Math.max(told.pricings().revenue(), neverMisread);
    }

    static boolean contends(double revenue, double rival) {
        return revenue >= CONTENDER * rival;
    }
}
