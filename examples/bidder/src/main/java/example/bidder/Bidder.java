package example.bidder;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** Bids in dollars, one auction at a time, with a learner that stops if the platform changes its terms. */
public final class Bidder {
    private static final Money DOLLARS = new Money(new BigDecimal("10"));

    /** Action 0 stays out. */
    private static final List<BigDecimal> BIDS = List.of(BigDecimal.ZERO, new BigDecimal("5"), new BigDecimal("10"));

    private final Learner learner;
    private long period;
    private int action;

    public Bidder(BigDecimal valueOfAWin, long auctions, UniformRandomProvider random) {
        Game game = new Game(BIDS.size(), auctions);
        learner = Learners.named("ue-se-t-tight").create(new Agent(game, DOLLARS.toMicros(valueOfAWin), random));
    }

    /** The next auction's bid; empty to stay out. Follow each call with {@link #settle}. */
    public Optional<BigDecimal> bid() {
        action = learner.act(++period);
        return action == 0 ? Optional.empty() : Optional.of(BIDS.get(action));
    }

    public void settle(boolean won, BigDecimal paid) {
        learner.observe(period, action, won ? 1 : 0, DOLLARS.toMicros(paid));
    }

    public Optional<OptOut> optOut() {
        return learner.optOut();
    }
}
