package dev.rentbench.algorithms;

import dev.rentbench.algorithms.internal.bidding.BidderSettings;
import dev.rentbench.algorithms.internal.bidding.Currency;
import dev.rentbench.algorithms.internal.bidding.LearnerEntry;
import dev.rentbench.algorithms.internal.bidding.OutcomeQueues;
import dev.rentbench.algorithms.internal.bidding.QueuedLearner;
import dev.rentbench.algorithms.internal.bidding.SaveableRandom;
import dev.rentbench.algorithms.internal.bidding.SavedFormat;
import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.math.BigDecimal;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Runs a learner in real auctions. Unlike a simulated match, a bidder counts money in the user's currency, accepts
 * outcomes that arrive late or out of order, and can be saved and restored across restarts. Once the game's T auctions
 * have been opened, it sits out all further ones.
 *
 * <p>A bidder is thread-safe. Its methods hold one lock, so the learner sees one call at a time.
 *
 * @since release 2
 */
public final class Bidder {
    private static final String BY_CHOICE = "the learner is trying action 0, or has found nothing better";

    private final BidderSettings settings;
    private final String identity;
    private final SaveableRandom random;
    private final OutcomeQueues outcomes;
    private final QueuedLearner learner;

    private Bidder(BidderSettings settings, Catalog<LearnerFactory> catalog, long seed) {
        Catalog.Entry<LearnerFactory> entry = settings.configure(catalog);
        Game game = settings.game();
        this.settings = settings;
        identity = entry.identity();
        random = new SaveableRandom(seed);
        outcomes = new OutcomeQueues(game.actions(), settings.patience());
        learner = new QueuedLearner(entry.factory().create(new Agent(game, settings.type(), random)), game, outcomes);
    }

    /**
     * Returns a builder for a bidder with these required settings.
     *
     * @param learner the name of the bidding algorithm in the catalogue, such as {@code "thompson"}
     * @param valueOfAWin what winning one auction is worth, in the currency of {@code money}; it must be below
     *     max-price, the highest possible payment
     */
    public static Builder builder(String learner, Game game, Money money, BigDecimal valueOfAWin) {
        return new Builder(learner, game, money, valueOfAWin);
    }

    /**
     * Recreates a bidder from the bytes that {@link #save} returned. Its learner must be one of the built-in learners.
     *
     * @throws BadInputException if the state is damaged, is from a newer release or names an unknown learner
     */
    public static Bidder restore(byte[] saved) {
        return restore(saved, Learners.CATALOG);
    }

    /** Recreates a saved bidder as {@link #restore(byte[])} does, but looks its learner up in the given catalogue. */
    public static Bidder restore(byte[] saved, Catalog<LearnerFactory> catalog) {
        StateReader in = new StateReader(SavedFormat.body(saved));
        Bidder bidder = new Bidder(BidderSettings.read(in), catalog, 0);
        expectLearner(in.readText(), bidder.identity);
        bidder.outcomes.restore(in);
        bidder.learner.restore(in);
        // The generator is restored last, because restoring a learner may draw random numbers and so advance it.
        bidder.random.restore(in);
        in.expectEnd();
        return bidder;
    }

    /** Opens the next auction and returns the bid for it. This method never waits for earlier outcomes to arrive. */
    public synchronized Bid bid() {
        outcomes.writeOffOverdue();
        long horizon = settings.game().horizon();
        if (outcomes.opened() >= horizon) {
            return sitOut("the horizon of " + horizon + " auctions is over");
        }
        int action = learner.nextAction();
        return action == 0
                ? sitOut(learner.sitOut().map(settings.currency()::withScale).orElse(BY_CHOICE))
                : new Bid(outcomes.open(action), action, Optional.empty());
    }

    /**
     * Reports the outcome of an auction, whether it was won or lost. Settling an auction that the bidder sat out is
     * allowed but optional.
     *
     * @throws BadInputException if the outcome is impossible, in which case nothing has changed
     */
    public synchronized void settle(long auction, boolean won, BigDecimal paid) {
        if (outcomes.actionIn(auction) == 0 && (won || paid.signum() != 0)) {
            throw new BadInputException("auction " + auction + " was sat out, so it cannot bring a win or a payment");
        }
        outcomes.settle(auction, Outcome.of(won, settings.currency().payment(paid)));
    }

    /** Reports an outcome as {@link #settle(long, boolean, BigDecimal)} does, with the payment as a double. */
    public void settle(long auction, boolean won, double paid) {
        if (!Double.isFinite(paid)) {
            throw settings.currency().impossiblePayment(paid);
        }
        settle(auction, won, BigDecimal.valueOf(paid));
    }

    /**
     * Returns the bids whose outcomes are still awaited, oldest first. Auctions that the bidder sat out, or has given
     * up waiting for, are not listed.
     */
    public synchronized List<Bid> pending() {
        return outcomes.awaitedAuctions()
                .mapToObj(auction -> new Bid(auction, outcomes.actionIn(auction), Optional.empty()))
                .toList();
    }

    /**
     * Returns how many bids were given up on, because their outcomes were not reported within the number of auctions
     * that {@link Builder#patience} allows.
     */
    public synchronized long writtenOff() {
        return outcomes.writtenOff();
    }

    /**
     * Returns the bidder's whole state as bytes. A bidder restored from these bytes plays on exactly as this one would,
     * in this release or a later one.
     *
     * @throws BadInputException if the learner is a plug-in that cannot be saved, or wraps one
     */
    public synchronized byte[] save() {
        StateWriter out = new StateWriter();
        settings.write(out);
        out.writeText(identity);
        outcomes.save(out);
        learner.save(out);
        random.save(out);
        return SavedFormat.frame(out.toBytes());
    }

    private Bid sitOut(String reason) {
        return new Bid(outcomes.open(0), 0, Optional.of(reason));
    }

    private static void expectLearner(String saved, String wanted) {
        if (!saved.equals(wanted)) {
            throw new BadInputException("the saved state is another learner's: " + saved + ", not " + wanted);
        }
    }

    /** Collects a bidder's settings, which {@link #start} and {@link #resume} check. It is not thread-safe. */
    public static final class Builder {
        private static final int DEFAULT_PATIENCE = 10_000;

        private final String learner;
        private final Game game;
        private final Money money;
        private final BigDecimal valueOfAWin;
        private Map<String, ?> parameters = Map.of();
        private Catalog<LearnerFactory> catalog = Learners.CATALOG;
        private int patience = DEFAULT_PATIENCE;
        private OptionalLong seed = OptionalLong.empty();

        private Builder(String learner, Game game, Money money, BigDecimal valueOfAWin) {
            this.learner = learner;
            this.game = game;
            this.money = money;
            this.valueOfAWin = valueOfAWin;
        }

        /**
         * Sets the learner's parameters, in the form that {@link Learners#named(String, Map)} takes. Any amount of
         * money among them is in the bidder's currency.
         */
        public Builder parameters(Map<String, ?> parameters) {
            this.parameters = parameters;
            return this;
        }

        /**
         * Sets the catalogue in which the learner is looked up. It is needed if the learner is a plug-in or wraps one.
         */
        public Builder catalog(Catalog<LearnerFactory> catalog) {
            this.catalog = catalog;
            return this;
        }

        /**
         * Sets how many later auctions may open before the bidder gives up waiting for an auction's outcome. The
         * default is 10,000, and the most is 1e6.
         */
        public Builder patience(int auctions) {
            patience = auctions;
            return this;
        }

        /**
         * Fixes the seed of the learner's random choices, so that play is repeatable. By default the seed is random.
         */
        public Builder seed(long seed) {
            this.seed = OptionalLong.of(seed);
            return this;
        }

        public Bidder start() {
            return new Bidder(settings(), catalog, seed.orElseGet(() -> new SecureRandom().nextLong()));
        }

        /**
         * Recreates a saved bidder as {@link Bidder#restore(byte[])} does, but refuses a state whose settings differ
         * from this builder's. The seed is not compared.
         */
        public Bidder resume(byte[] saved) {
            BidderSettings wanted = settings();
            Bidder bidder = restore(saved, catalog);
            bidder.settings.expect(wanted);
            expectLearner(bidder.identity, wanted.configure(catalog).identity());
            return bidder;
        }

        private BidderSettings settings() {
            Currency currency = new Currency(money.maxPrice().toString());
            LearnerEntry entry = LearnerEntry.of(learner, parameters);
            return new BidderSettings(entry, game, currency, currency.valueOfAWin(valueOfAWin), patience);
        }
    }
}
