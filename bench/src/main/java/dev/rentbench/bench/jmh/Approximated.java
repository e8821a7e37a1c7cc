package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.text.Numbers;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How long does a whole tau-leaping match take, on easy menus and hard ones? */
public class Approximated extends WholeMatch {
    @FromCatalog(FromCatalog.Names.TAU_LEAPING_LEARNERS)
    @Param("exp3")
    String learner;

    /** A noisy menu, one whose selling actions are all alike, a resampled log, or a price cut halfway. */
    @Param({"menu", "tied", "log", "cut"})
    String market;

    @Param({"4", "16"})
    int actions;

    @Param({"1e8", "1e12"})
    String horizon;

    @Setup
    public void setUp() {
        Object principal = switch (market) {
            case "menu" -> Scenarios.spreadMenu(actions);
            case "tied" -> Scenarios.tiedMenu(actions);
            case "log" -> market;
            case "cut" ->
                Scenarios.schedule(
                        Numbers.parse(horizon).orElseThrow().longValueExact() / 2,
                        Scenarios.dearMenu(actions),
                        Scenarios.spreadMenu(actions));
            default -> throw new BadInputException("no market " + market);
        };
        prepare(Scenarios.match(learner, principal, actions, horizon), Engine.TAU_LEAP);
    }
}
