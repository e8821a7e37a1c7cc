package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.text.Numbers;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Measures how long a whole match takes on the approximate tau-leaping engine, in markets that are easy and hard for
 * it.
 */
public class Approximated extends WholeMatch {
    @FromCatalog(FromCatalog.Names.TAU_LEAPING_LEARNERS)
    @Param("exp3")
    String learner;

    /**
     * The prices that the learner faces. {@code menu} has fixed prices, random wins and one best action. In {@code
     * tied}, all the actions but opting out are equally good. {@code log} draws prices from a list of past prices. In
     * {@code cut}, the prices fall halfway through the match.
     */
    @Param({"menu", "tied", "log", "cut"})
    String market;

    @Param({"4", "16"})
    int actions;

    @Param({"1e8", "1e12"})
    String horizon;

    @Setup
    public void setUp() {
        prepare(Scenarios.match(learner, principal(market, actions, horizon), actions, horizon), Engine.TAU_LEAP);
    }

    static Object principal(String market, int actions, String horizon) {
        return switch (market) {
            case "menu" -> Scenarios.spreadMenu(actions);
            case "tied" -> Scenarios.tiedMenu(actions);
            case "log" -> market;
            case "cut" ->
                Scenarios.schedule(
                        Numbers.parse(horizon).orElseThrow().longValueExact() / 2,
                        Scenarios.expensiveMenu(actions),
                        Scenarios.spreadMenu(actions));
            default -> throw new BadInputException("no market " + market);
        };
    }
}
