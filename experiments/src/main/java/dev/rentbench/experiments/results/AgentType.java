package dev.rentbench.experiments.results;

import dev.rentbench.core.Market;
import java.math.BigDecimal;
import java.util.List;

/** A type as the user wrote it, and in micros. */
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
