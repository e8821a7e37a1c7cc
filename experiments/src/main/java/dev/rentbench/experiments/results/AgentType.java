package dev.rentbench.experiments.results;

import dev.rentbench.core.Market;
import java.math.BigDecimal;
import java.util.List;

/**
 * One type of buyer: its value of a win, both in the user's currency and in micros (the simulation's unit of money),
 * and the probability that the buyer has this value.
 */
public record AgentType(BigDecimal value, long micros, double probability) {
    public static Market market(List<AgentType> types) {
        return new Market(
                types.stream().mapToLong(AgentType::micros).toArray(),
                types.stream().mapToDouble(AgentType::probability).toArray());
    }

    @Override
    public String toString() {
        return value.toPlainString();
    }
}
