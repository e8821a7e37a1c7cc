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
 * All about a bidder that play does not change.
 *
 * @param type the value of a win, in micros
 * @param patience how many later auctions may open before an outcome is written off
 */
public record Terms(LearnerEntry learner, Game game, Currency currency, int type, int patience) {
    private static final int MOST_PATIENCE = 1_000_000;

    public Terms {
        if (patience < 0 || patience > MOST_PATIENCE) {
            throw new BadInputException("patience is 0 to 1e6 auctions, not " + patience);
        }
    }

    public static Terms read(StateReader in) {
        return new Terms(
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

    /** Refuses to be the terms of a saved state where others were wanted. The learner is left to its identity. */
    public void expect(Terms wanted) {
        expect("number of actions", game.actions(), wanted.game.actions());
        expect("horizon", game.horizon(), wanted.game.horizon());
        expect("max-price", currency.toString(), wanted.currency.toString());
        expect(
                "value of a win",
                currency.money().fromMicros(type),
                currency.money().fromMicros(wanted.type));
        expect("patience", patience, wanted.patience);
    }

    private static void expect(String term, Object saved, Object wanted) {
        if (!saved.equals(wanted)) {
            throw new BadInputException("the saved state has another " + term + ": " + saved + ", not " + wanted);
        }
    }
}
