package dev.rentbench.principals.internal.controller;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.principals.internal.Offer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sets prices by one {@link Pricing} for the rest of a match. After a gift, the price climbs towards its target and
 * falls back when the learner opts out, so it settles near the most that the learner will pay. A learner that keeps
 * repeating one action has probably stopped comparing prices, so it can be surcharged. So can a share of all periods,
 * if the learner looks only at typical prices. The match ends with a take-back at the highest price, when the learner
 * has no time left to react.
 */
final class PriceController implements Stage {
    private static final int DEFAULT_REVIEWS = 200;
    private static final long NEVER = Long.MAX_VALUE;

    /** Stands for the only action of a stretch in which the learner opted out, or played several actions. */
    private static final int MIXED = 0;

    private final Pricing pricing;
    private final int actions;
    private final long review;
    private final long giftEnd;
    private final long takeBackStart;

    /** The price in micros. It is not rounded, because a slow climb adds less than a micro at each review. */
    private double level;

    private long nextReview;
    private long optOuts;

    private long nextSurchargeReview;
    private int onlyAction = Game.NO_ACTION;
    private int streakAction = MIXED;
    private long streak;
    private double spikesOwed;

    /** The terms at the current price, without and with the surcharge. Each is made when it is first needed. */
    private final @Nullable Terms[] terms = new Terms[2];

    private long price = -1;
    private boolean giving;
    private boolean surcharged;

    /** Starts in the period {@code start}. Without a gift, the climb begins at {@code latestPrice} micros. */
    PriceController(Pricing pricing, Game game, long start, long latestPrice) {
        this.pricing = pricing;
        actions = game.actions();
        review = pricing.review().orElse(Math.max(1, game.horizon() / DEFAULT_REVIEWS));
        giftEnd = start - 1 + pricing.gift();
        takeBackStart = Math.max(giftEnd, game.horizon() - pricing.takeBack()) + 1;
        level = pricing.gift() > 0 ? 0 : (double) latestPrice;
        nextReview = giftEnd + 1;
        nextSurchargeReview = pricing.streak() > 0 || pricing.spikes() > 0 ? giftEnd + 1 : NEVER;
    }

    @Override
    public long startStretch(long period) {
        if (period <= giftEnd) {
            setPrice(0, true);
            return giftEnd;
        }
        if (period >= takeBackStart) {
            setPrice(Money.MAX_PRICE, false);
            surcharged = true;
            return NEVER;
        }
        if (period == giftEnd + 1) {
            // Plays during the gift say nothing about the price that the learner will pay.
            optOuts = 0;
            onlyAction = MIXED;
        }
        if (period == nextReview) {
            reviewPrice(period);
        }
        if (period == nextSurchargeReview) {
            reviewSurcharge(period);
        }
        return Math.min(takeBackStart, Math.min(nextReview, nextSurchargeReview)) - 1;
    }

    @Override
    public Terms terms() {
        int index = surcharged ? 1 : 0;
        Terms current = terms[index];
        if (current == null) {
            double allocation =
                    giving ? pricing.giftAllocation() : surcharged && pricing.withhold() ? 0 : pricing.allocation();
            long first = Math.min(Money.MAX_PRICE, price + (surcharged ? pricing.surcharge() : 0));
            Offer[] offers = new Offer[actions];
            Arrays.fill(offers, new Offer(allocation, Math.min(Money.MAX_PRICE, first + pricing.markup())));
            offers[0] = Offer.NOTHING;
            offers[1] = new Offer(allocation, first);
            current = Terms.of(List.of(offers), false);
            terms[index] = current;
        }
        return current;
    }

    @Override
    public void record(int action, long plays) {
        optOuts += action == 0 ? plays : 0;
        onlyAction = onlyAction == Game.NO_ACTION || onlyAction == action ? action : MIXED;
    }

    private void reviewPrice(long period) {
        double rise = pricing.climb() == 0
                ? Money.MAX_PRICE
                : (double) Money.MAX_PRICE * (double) review / (double) pricing.climb();
        double target = (double) pricing.price();
        level = Math.max(0, Math.min(target, level + rise) - pricing.backOff() * (double) optOuts);
        optOuts = 0;
        setPrice((long) level, false);
        // A price that can no longer move needs no more reviews, which lets the engine leap further.
        nextReview = level == target && pricing.backOff() == 0 ? NEVER : period + review;
    }

    private void reviewSurcharge(long period) {
        streak = onlyAction == MIXED ? 0 : pricing.surchargeReview() + (onlyAction == streakAction ? streak : 0);
        streakAction = onlyAction;
        onlyAction = Game.NO_ACTION;
        spikesOwed += pricing.spikes();
        boolean spike = spikesOwed >= 1;
        spikesOwed -= spike ? 1 : 0;
        surcharged = spike || (pricing.streak() > 0 && streak >= pricing.streak());
        nextSurchargeReview = period + pricing.surchargeReview();
    }

    /** Keeps the same terms if the price is unchanged, because the engine does extra work for each new menu. */
    private void setPrice(long micros, boolean asGift) {
        if (micros != price || asGift != giving) {
            price = micros;
            giving = asGift;
            Arrays.fill(terms, null);
        }
    }
}
