package dev.rentbench.experiments.plan;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.results.AgentType;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The values that the buyer may put on a win (its types), the probability of each, and the currency in which the user
 * wrote them.
 */
public record Population(Money money, List<AgentType> types, Market market) {
    private static final int MOST_TYPES = 1000;

    /**
     * Reads the experiment's keys {@code max-price}, {@code types} (the values that the buyer may put on a win) and
     * {@code prior} (their probabilities, which are equal by default).
     */
    public static Population read(Node keys) {
        Setting maxPrice = new Setting(keys, Context.of(2)).get(Keys.MAX_PRICE);
        maxPrice.number("from 1e-9 to 1e15", price -> price >= 1e-9 && price <= 1e15);
        Money money = new Money(maxPrice.decimal());
        Setting root = new Setting(keys, Context.of(2).in(money));
        List<Setting> written = root.get(Keys.TYPES).items();
        if (written.size() > MOST_TYPES) {
            throw root.get(Keys.TYPES).error("more than the limit of " + MOST_TYPES + " types");
        }
        Set<Long> seen = new HashSet<>();
        long[] micros =
                written.stream().mapToLong(type -> micros(type, money, seen)).toArray();
        Market market =
                root.find(Keys.PRIOR).map(prior -> market(micros, prior)).orElseGet(() -> Market.uniform(micros));
        List<AgentType> types = IntStream.range(0, micros.length)
                .mapToObj(i -> new AgentType(
                        written.get(i).decimal(), micros[i], market.probability(market.rankOf(micros[i]))))
                .toList();
        return new Population(money, types, market);
    }

    /**
     * Returns the buyer's possible values of a win in ascending order, which is how the {@link Market} indexes them.
     */
    public List<AgentType> byRank() {
        return types.stream()
                .sorted(Comparator.comparingLong(AgentType::micros))
                .toList();
    }

    /**
     * Reads from the key {@code actions} how many choices the buyer has in each auction. The default is one for each
     * value that it may put on a win, and one for not bidding.
     */
    public int actions(Node keys) {
        return new Setting(keys, Context.of(2))
                .find(Keys.ACTIONS)
                .map(given -> (int) given.whole(2, Game.MAX_ACTIONS))
                .orElse(types.size() + 1);
    }

    private static long micros(Setting type, Money money, Set<Long> seen) {
        BigDecimal value = type.decimal();
        if (value.signum() < 0 || money.toMicros(value) >= Money.MAX_PRICE) {
            throw type.error("must be at least 0 and below max-price ("
                    + money.maxPrice().toPlainString() + "), not " + type.text());
        }
        long micros = type.money();
        if (!seen.add(micros)) {
            throw type.error(type.text() + " is given twice, to within the game's unit of max-price / 500,000");
        }
        return micros;
    }

    private static Market market(long[] types, Setting prior) {
        double[] probabilities =
                prior.items().stream().mapToDouble(Setting::probability).toArray();
        try {
            return new Market(types, probabilities);
        } catch (BadInputException e) {
            throw prior.error(String.valueOf(e.getMessage()));
        }
    }
}
