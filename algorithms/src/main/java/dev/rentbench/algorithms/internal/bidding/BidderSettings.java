package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;

/**
 * The settings of a bidder, which stay fixed while it plays.
 *
 * @param type the value of a win, in micros
 * @param patience how many later auctions may open before the bidder gives up waiting for an outcome
 */
public record BidderSettings(LearnerEntry learner, Game game, Currency currency, int type, int patience) {
    private static final int MOST_PATIENCE = 1_000_000;

    public BidderSettings {
        if (patience < 0 || patience > MOST_PATIENCE) {
            throw new BadInputException("patience is 0 to 1e6 auctions, not " + patience);
        }
    }

    public static BidderSettings read(StateReader in) {
        return new BidderSettings(
                LearnerEntry.read(in),
                new Game(in.readInt(2, Game.MAX_ACTIONS), in.readLong(1, Game.MAX_HORIZON)),
                new Currency(in.readText()),
                in.readInt(0, Money.MAX_PRICE - 1),
                in.readInt(0, MOST_PATIENCE));
    }

    public void write(StateWriter out) {
        learner.write(out);
        out.writeInt(game.actions());
        out.writeLong(game.horizon());
        out.writeText(currency.money().maxPrice().toString());
        out.writeInt(type);
        out.writeInt(patience);
    }

    public Catalog.Entry<LearnerFactory> configure(Catalog<LearnerFactory> catalog) {
        return catalog.configure(learner.fields(), Context.of(game.actions()).in(currency.money()));
    }

    /**
     * Checks that these settings, which came from a saved state, equal the wanted ones, and throws if they differ. The
     * learner and its parameters are not compared here, because the caller does that.
     */
    public void expect(BidderSettings wanted) {
        expect("number of actions", game.actions(), wanted.game.actions());
        expect("horizon", game.horizon(), wanted.game.horizon());
        expect("max-price", currency.toString(), wanted.currency.toString());
        Money money = currency.money();
        expect("value of a win", money.fromMicros(type), money.fromMicros(wanted.type));
        expect("patience", patience, wanted.patience);
    }

    private static void expect(String setting, Object saved, Object wanted) {
        if (!saved.equals(wanted)) {
            throw new BadInputException("the saved state has another " + setting + ": " + saved + ", not " + wanted);
        }
    }
}
