package dev.rentbench.principals.internal.sift;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Clock}, and then the {@link Terms} for the round that it stopped at: a gift, a price near the learner's
 * value, and the highest price at the end. Opt-outs bring rebates, which steady a learner that wavers or was misjudged.
 */
public final class Sift implements SteadyPrincipal {
    private static final Parameter BASELINE = Parameter.derived(
                    "baseline", "none", "a menu for the learner's baseline, with outcomes as noisy as can be")
            .asList();
    private static final Parameter CLOCK = Parameter.derived(
                    "clock", "none", "prices that last until the learner has opted out often enough")
            .asList();
    private static final Parameter TERMS = Parameter.required(
                    "terms", "a list: for each range of rounds at which the clock may stop, what follows")
            .asList();
    private static final Parameter REVIEWS =
            Parameter.defaulted("reviews", "200", "how often in a match rebates are worked out");

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "sift",
            "Against any learner, not from the paper: reads the type from how soon the learner opts out, gives a gift, holds the price near its value, and charges the most at the end.",
            List.of(BASELINE, CLOCK, TERMS, REVIEWS),
            Sift::configure);

    private static final long MOST_REVIEWS = 1_000_000;

    private final Game game;
    private final Optional<Opening> opening;
    private final long openingRounds;
    private final Clock clock;
    private final List<Terms> choices;
    private final long reviewLength;
    private @Nullable Terms terms;
    private int round;
    private long giftEnd;
    private long optOuts;
    private double owed;
    private long until;
    private Menu menu;
    private @Nullable Prices offered;

    private Sift(Briefing briefing, Optional<Opening> opening, Clock clock, List<Terms> choices, long reviews) {
        game = briefing.game();
        this.opening = opening;
        openingRounds = opening.isPresent() ? briefing.baseline().periods() / (game.actions() - 1) : 0;
        this.clock = clock;
        this.choices = choices;
        reviewLength = Math.max(1, game.horizon() / reviews);
        menu = Menu.of(game.actions(), action -> Lottery.NOTHING);
    }

    private static PrincipalFactory configure(Setting entry) {
        Optional<Opening> opening = entry.find(BASELINE).map(Opening::read);
        Clock clock = entry.find(CLOCK).map(Clock::read).orElse(Clock.NONE);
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
                tick(period);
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

    /** Starts the next round, or chooses the terms. */
    private void tick(long period) {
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
            optOuts = 0;
        } else {
            round++;
            offer(new Prices(clock.price(round), clock.price(round), 1), period - 1 + clock.roundLength());
        }
    }

    private void extract(Terms chosen, long period) {
        long holdEnd = game.horizon() - chosen.takeBack();
        if (period <= giftEnd) {
            offer(new Prices(0, 0, chosen.allocation()), giftEnd);
        } else if (period > holdEnd) {
            offer(new Prices(Money.MAX_PRICE, Money.MAX_PRICE, chosen.allocation()), Long.MAX_VALUE);
        } else {
            // Opt-outs during the gift bring nothing, and no more is owed than one stretch can give.
            owed += period == giftEnd + 1 ? 0 : chosen.rebate() * (double) optOuts;
            long price = chosen.price() - (long) Math.min((double) chosen.price(), owed / (double) reviewLength);
            owed = price == 0 ? 0 : owed - (double) (chosen.price() - price) * (double) reviewLength;
            offer(
                    new Prices(price, Math.min(Money.MAX_PRICE, price + chosen.markup()), chosen.allocation()),
                    chosen.rebate() == 0 ? holdEnd : Math.min(holdEnd, period - 1 + reviewLength));
        }
        optOuts = 0;
    }

    private void offer(Prices prices, long lastPeriod) {
        if (!prices.equals(offered)) {
            Lottery other = prices.lottery(prices.others());
            menu = Menu.of(game.actions(), action -> action == 1 ? prices.lottery(prices.first()) : other);
            offered = prices;
        }
        until = lastPeriod;
    }

    /** Of action 1 and of the others, paid win or lose. */
    private record Prices(long first, long others, double allocation) {
        Lottery lottery(long price) {
            return Lottery.of(
                    new int[] {Outcome.of(true, price), Outcome.of(false, price)},
                    new double[] {allocation, 1 - allocation});
        }
    }
}
