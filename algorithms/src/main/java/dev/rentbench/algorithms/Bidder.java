package dev.rentbench.algorithms;

import dev.rentbench.algorithms.internal.bidding.Currency;
import dev.rentbench.algorithms.internal.bidding.LearnerEntry;
import dev.rentbench.algorithms.internal.bidding.OutcomeQueues;
import dev.rentbench.algorithms.internal.bidding.QueuedLearner;
import dev.rentbench.algorithms.internal.bidding.SaveableRandom;
import dev.rentbench.algorithms.internal.bidding.SavedFormat;
import dev.rentbench.algorithms.internal.bidding.Terms;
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
 * Runs a learner in real auctions: in the user's currency, with outcomes that come late or out of order, and across
 * restarts. After the game's T auctions it sits out.
 *
 * <p>Any thread may call any method. Each holds the bidder's lock, so the learner sees one call at a time.
 */
public final class Bidder {
    private static final String BY_CHOICE = "the learner is trying action 0, or has found nothing better";

    private final Terms terms;
    private final String identity;
    private final SaveableRandom random;
    private final OutcomeQueues outcomes;
    private final QueuedLearner learner;

    private Bidder(Terms terms, Catalog<LearnerFactory> catalog, long seed) {
        Catalog.Entry<LearnerFactory> entry = terms.configure(catalog);
        Game game = terms.game();
        this.terms = terms;
        identity = entry.identity();
        random = new SaveableRandom(seed);
        outcomes = new OutcomeQueues(game.actions(), terms.patience());
        learner = new QueuedLearner(entry.factory().create(new Agent(game, terms.type(), random)), game, outcomes);
    }

    /**
     * Describes a bidder.
     *
     * @param learner its name in the catalogue
     * @param valueOfAWin in the currency of {@code money}, and below its max-price
     */
    public static Builder builder(String learner, Game game, Money money, BigDecimal valueOfAWin) {
        return new Builder(learner, game, money, valueOfAWin);
    }

    /**
     * The bidder that {@link #save} wrote, whose learner is built in.
     *
     * @throws BadInputException if the state is damaged, is from a newer release or names an unknown learner
     */
    public static Bidder restore(byte[] saved) {
        return restore(saved, Learners.CATALOG);
    }

    /** As {@link #restore(byte[])}, for a learner from this catalogue. */
    public static Bidder restore(byte[] saved, Catalog<LearnerFactory> catalog) {
        StateReader in = new StateReader(SavedFormat.body(saved));
        Bidder bidder = new Bidder(Terms.read(in), catalog, 0);
        expectLearner(in.readText(), bidder.identity);
        bidder.outcomes.restore(in);
        bidder.learner.restore(in);
        // Last, since a learner may draw while it is being restored.
        bidder.random.restore(in);
        in.expectEnd();
        return bidder;
    }

    /** Opens the next auction. It never waits for an outcome. */
    public synchronized Bid bid() {
        outcomes.writeOffOverdue();
        long horizon = terms.game().horizon();
        if (outcomes.opened() >= horizon) {
            return sitOut("the horizon of " + horizon + " auctions is over");
        }
        int action = learner.nextAction();
        return action == 0
                ? sitOut(learner.sitOut().map(terms.currency()::withScale).orElse(BY_CHOICE))
                : new Bid(outcomes.open(action), action, Optional.empty());
    }

    /**
     * Reports what came of an auction, won or lost. One that was sat out may be settled, and need not be.
     *
     * @throws BadInputException if the outcome is impossible, in which case nothing has changed
     */
    public synchronized void settle(long auction, boolean won, BigDecimal paid) {
        if (outcomes.actionIn(auction) == 0 && (won || paid.signum() != 0)) {
            throw new BadInputException("auction " + auction + " was sat out, so it cannot bring a win or a payment");
        }
        outcomes.settle(auction, Outcome.of(won, terms.currency().payment(paid)));
    }

    /** As {@link #settle(long, boolean, BigDecimal)}. */
    public void settle(long auction, boolean won, double paid) {
        if (!Double.isFinite(paid)) {
            throw terms.currency().impossiblePayment(paid);
        }
        settle(auction, won, BigDecimal.valueOf(paid));
    }

    /** The bids that await an outcome, oldest first. Auctions that were sat out await none. */
    public synchronized List<Bid> pending() {
        return outcomes.awaited().entrySet().stream()
                .map(awaited -> new Bid(awaited.getKey(), awaited.getValue(), Optional.empty()))
                .toList();
    }

    /** How many bids have had no outcome within the {@linkplain Builder#patience patience}. */
    public synchronized long writtenOff() {
        return outcomes.writtenOff();
    }

    /**
     * All that it takes to play on as if nothing had stopped. Later releases read it too.
     *
     * @throws BadInputException if the learner is a plug-in that cannot be saved, or wraps one
     */
    public synchronized byte[] save() {
        StateWriter out = new StateWriter();
        terms.write(out);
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

    /** A bidder's settings, which are checked when it starts or resumes. For one thread at a time. */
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

        /** As for {@link Learners#named(String, Map)}, but with money in the bidder's currency. */
        public Builder parameters(Map<String, ?> parameters) {
            this.parameters = parameters;
            return this;
        }

        /** Where to find the learner, if it is a plug-in or wraps one. */
        public Builder catalog(Catalog<LearnerFactory> catalog) {
            this.catalog = catalog;
            return this;
        }

        /** How many auctions late an outcome may be before it is written off: up to 1e6, and by default 10,000. */
        public Builder patience(int auctions) {
            patience = auctions;
            return this;
        }

        /** Makes play repeatable. By default the seed is random. */
        public Builder seed(long seed) {
            this.seed = OptionalLong.of(seed);
            return this;
        }

        public Bidder start() {
            return new Bidder(terms(), catalog, seed.orElseGet(() -> new SecureRandom().nextLong()));
        }

        /** As {@link Bidder#restore(byte[])}, and refuses a state that was saved with other settings, the seed aside. */
        public Bidder resume(byte[] saved) {
            Terms wanted = terms();
            Bidder bidder = restore(saved, catalog);
            bidder.terms.expect(wanted);
            expectLearner(bidder.identity, wanted.configure(catalog).identity());
            return bidder;
        }

        private Terms terms() {
            Currency currency = new Currency(money.maxPrice().toString());
            return new Terms(
                    LearnerEntry.of(learner, parameters), game, currency, currency.valueOfAWin(valueOfAWin), patience);
        }
    }
}
