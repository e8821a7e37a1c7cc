package dev.rentbench.principals.internal.sift;

import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Clock}, and then the {@link Terms} for the round that it stopped at: a gift, a price near the learner's
 * value, and the highest price at the end. Opt-outs bring rebates, which steady a learner that wavers or was misjudged.
 */
public final class Sift implements SteadyPrincipal {
    private static final Parameter CLOCK = Parameter.derived(
                    "clock", "none", "the opening: prices that last until the learner has opted out often enough")
            .asList();
    private static final Parameter TERMS = Parameter.required(
                    "terms", "a list: for each range of rounds at which the clock may stop, what follows")
            .asList();
    private static final Parameter REVIEWS =
            Parameter.defaulted("reviews", "200", "how often in a match rebates are worked out");

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "sift",
            "Against any learner, not from the paper: reads the type from how soon the learner opts out, gives a gift, holds the price near its value, and charges the most at the end.",
            List.of(CLOCK, TERMS, REVIEWS),
            Sift::configure);

    private static final long MOST_REVIEWS = 1_000_000;

    private final Game game;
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
    private long firstPrice;
    private long otherPrice;

    private Sift(Game game, Clock clock, List<Terms> choices, long reviews) {
        this.game = game;
        this.clock = clock;
        this.choices = choices;
        reviewLength = Math.max(1, game.horizon() / reviews);
        menu = selling(0, 0);
    }

    private static PrincipalFactory configure(Setting entry) {
        Clock clock = entry.find(CLOCK).map(Clock::read).orElse(Clock.NONE);
        List<Terms> choices = Terms.read(entry.get(TERMS).items());
        long reviews = entry.get(REVIEWS).whole(1, MOST_REVIEWS);
        return briefing -> new Sift(briefing.game(), clock, choices, reviews);
    }

    @Override
    public Menu mechanism(long period) {
        if (period > until) {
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
            offer(clock.price(round), clock.price(round), period - 1 + clock.roundLength());
        }
    }

    private void extract(Terms chosen, long period) {
        long holdEnd = game.horizon() - chosen.takeBack();
        if (period <= giftEnd) {
            offer(0, 0, giftEnd);
        } else if (period > holdEnd) {
            offer(Money.MAX_PRICE, Money.MAX_PRICE, Long.MAX_VALUE);
        } else {
            // Opt-outs during the gift bring nothing, and no more is owed than one stretch can give.
            owed += period == giftEnd + 1 ? 0 : chosen.rebate() * (double) optOuts;
            long price = chosen.price() - (long) Math.min((double) chosen.price(), owed / (double) reviewLength);
            owed = price == 0 ? 0 : owed - (double) (chosen.price() - price) * (double) reviewLength;
            offer(
                    price,
                    Math.min(Money.MAX_PRICE, price + chosen.markup()),
                    chosen.rebate() == 0 ? holdEnd : Math.min(holdEnd, period - 1 + reviewLength));
        }
        optOuts = 0;
    }

    private void offer(long first, long others, long lastPeriod) {
        if (first != firstPrice || others != otherPrice) {
            menu = selling(first, others);
            firstPrice = first;
            otherPrice = others;
        }
        until = lastPeriod;
    }

    private Menu selling(long first, long others) {
        Lottery other = Lottery.sure(true, others);
        return Menu.of(game.actions(), action -> action == 1 ? Lottery.sure(true, first) : other);
    }
}
