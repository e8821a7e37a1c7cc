package dev.rentbench.principals.internal.sift;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.principals.internal.Offer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The principal {@code sift}, an attack on any learner. It first estimates the agent's type with a {@link PriceClock},
 * and then applies the {@link Terms} for the round at which that clock stopped. The terms start with free periods that
 * make buying look good, then hold the price near the agent's value, and end at the highest price. Each opt-out can
 * earn a rebate, which wins back a learner that has begun to stop buying or whose type was overestimated.
 */
public final class Sift implements SteadyPrincipal {
    private static final Parameter BASELINE = Parameter.derived(
                    "baseline", "none", "each action's mean terms in the learner's baseline, made as noisy as possible")
            .asList();
    private static final Parameter CLOCK = Parameter.derived(
                    "clock", "none", "rounds of prices that run until the learner has opted out often enough")
            .asList();
    private static final Parameter TERMS = Parameter.required(
                    "terms", "a list: the prices that follow, for each range of rounds at which the clock may stop")
            .asList();
    private static final Parameter REVIEWS =
            Parameter.defaulted("reviews", "200", "how often in a match rebates are worked out");

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "sift",
            "Against any learner, not from the paper: estimates the type from how soon the learner opts out, sells free"
                    + " for a while, holds the price near the learner's value, and charges max-price at the end.",
            List.of(BASELINE, CLOCK, TERMS, REVIEWS),
            Sift::configure);

    private static final long MOST_REVIEWS = 1_000_000;

    private final Game game;
    private final Optional<NoisyBaseline> opening;
    private final long openingRounds;
    private final PriceClock clock;
    private final List<Terms> choices;
    private final long reviewLength;
    private @Nullable Terms terms;
    private int round;
    private long giftEnd;
    private long optOuts;
    /** The rebates that the learner has earned and not yet received, in micros. */
    private double owed;

    /** The last period in which the current menu holds. */
    private long until;

    private Menu menu;
    private List<Offer> offered = List.of();

    private Sift(
            Briefing briefing, Optional<NoisyBaseline> opening, PriceClock clock, List<Terms> choices, long reviews) {
        game = briefing.game();
        this.opening = opening;
        openingRounds = opening.isPresent() ? briefing.baseline().periods() / (game.actions() - 1) : 0;
        this.clock = clock;
        this.choices = choices;
        reviewLength = Math.max(1, game.horizon() / reviews);
        menu = Menu.of(game.actions(), action -> Lottery.NOTHING);
    }

    private static PrincipalFactory configure(Setting entry) {
        Optional<NoisyBaseline> opening = entry.find(BASELINE).map(NoisyBaseline::read);
        PriceClock clock = entry.find(CLOCK).map(PriceClock::read).orElse(PriceClock.NONE);
        List<Terms> choices = Terms.read(entry.get(TERMS).items());
        long reviews = entry.get(REVIEWS).whole(1, MOST_REVIEWS);
        return briefing -> new Sift(briefing, opening, clock, choices, reviews);
    }

    @Override
    public Menu mechanism(long period) {
        long selling = game.actions() - 1L;
        if (period > until && period <= openingRounds * selling) {
            long done = (period - 1) / selling;
            menu = opening.orElseThrow().menu(done, openingRounds);
            until = selling * opening.orElseThrow().nextChange(done, openingRounds);
        } else if (period > until) {
            if (terms == null) {
                advanceClock(period);
            }
            if (terms != null) {
                extract(terms, period);
            }
        }
        return menu;
    }

    @Override
    public long steadyUntil(long period) {
        mechanism(period);
        return until;
    }

    @Override
    public void observe(long period, int action) {
        optOuts += action == 0 ? 1 : 0;
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
        optOuts += plays[0];
    }

    /**
     * Starts the next round of the clock, a series of trial prices that stops once the learner has declined to buy
     * often enough. If the clock has stopped or run out of rounds, it instead picks the terms for the rest of the
     * match, by the round in which it stopped.
     */
    private void advanceClock(long period) {
        if (round < clock.countedFrom()) {
            optOuts = 0;
        }
        boolean stopped = optOuts >= clock.optOuts();
        if (stopped || round == clock.rounds()) {
            long stop = stopped ? round : Long.MAX_VALUE;
            terms = choices.stream()
                    .filter(choice -> stop <= choice.byRound())
                    .findFirst()
                    .orElseThrow();
            giftEnd = period - 1 + terms.gift();
        } else {
            round++;
            offer(clock.price(round), clock.price(round), 1, period - 1 + clock.roundLength());
        }
    }

    /**
     * Sets the prices from this period on, by the chosen terms. Buying is free up to {@link #giftEnd}, and costs the
     * highest price in the match's last periods. In between it costs the terms' price, less any rebate that the learner
     * has earned by declining to buy.
     */
    private void extract(Terms chosen, long period) {
        long holdEnd = game.horizon() - chosen.takeBack();
        if (period <= giftEnd) {
            offer(0, 0, chosen.allocation(), giftEnd);
        } else if (period > holdEnd) {
            offer(Money.MAX_PRICE, Money.MAX_PRICE, chosen.allocation(), Long.MAX_VALUE);
        } else {
            // Declining to buy during the free periods earns no rebate. If the rebates take the price to 0, any that
            // are still owed are cancelled.
            owed += period == giftEnd + 1 ? 0 : chosen.rebate() * (double) optOuts;
            long price = chosen.price() - (long) Math.min((double) chosen.price(), owed / (double) reviewLength);
            owed = price == 0 ? 0 : owed - (double) (chosen.price() - price) * (double) reviewLength;
            long lastPeriod = chosen.rebate() == 0 ? holdEnd : Math.min(holdEnd, period - 1 + reviewLength);
            offer(price, Math.min(Money.MAX_PRICE, price + chosen.markup()), chosen.allocation(), lastPeriod);
        }
        optOuts = 0;
    }

    /**
     * Sells through {@code lastPeriod} at {@code firstPrice} micros on action 1, and at {@code otherPrice} on the
     * higher actions. If those terms are unchanged it keeps the same menu instance, which saves the engine work.
     */
    private void offer(long firstPrice, long otherPrice, double allocation, long lastPeriod) {
        List<Offer> offers = List.of(new Offer(allocation, firstPrice), new Offer(allocation, otherPrice));
        if (!offers.equals(offered)) {
            Lottery other = offers.get(1).lottery();
            menu = Menu.of(game.actions(), action -> action == 1 ? offers.get(0).lottery() : other);
            offered = offers;
        }
        until = lastPeriod;
    }
}
