package dev.rentbench.principals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.rentbench.core.Money;
import dev.rentbench.core.config.Context;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedIdentitiesTest {
    static Stream<Arguments> identities() {
        List<Integer> sells = List.of(0, 1, 0);
        List<Double> prices = List.of(0.0, 0.1, 0.0);
        Map<String, Object> menu = Map.of("allocation", sells, "payment", prices);
        String terms = "@allocation[0]=0, @allocation[1]=1, @allocation[2]=0, @pay-on-win=false, "
                + "@payment[0]=0, @payment[1]=100000, @payment[2]=0";
        return Stream.of(
                arguments(
                        Map.of("name", "menu", "allocation", sells, "payment", prices),
                        "menu{" + terms.replace("@", "") + "}"),
                arguments(
                        Map.of("name", "mixture", "menus", List.of(menu)),
                        "mixture{" + terms.replace("@", "menus[0].") + "}"),
                arguments(
                        Map.of("name", "schedule", "stages", List.of(menu)),
                        "schedule{" + terms.replace("@", "stages[0].") + "}"),
                arguments(Map.of("name", "log", "file", "anywhere"), "log{=0, auction=second-price, order=resample}"),
                arguments("myerson", "myerson{discount=10000}"),
                arguments("bait", "bait{}"),
                arguments("probe", "probe{epsilon=0.1}"),
                arguments(Map.of("name", "probe", "probe-length", 500), "probe{epsilon=0.1, probe-length=5E+2}"),
                arguments("ucb-probe", "ucb-probe{epsilon=0.1}"),
                arguments("creep", "creep{}"),
                arguments(Map.of("name", "creep", "base", 0.2, "final", 0.3), "creep{base=200000, final=300000}"),
                arguments("split", "split{shade=0}"));
    }

    @ParameterizedTest
    @MethodSource("identities")
    void aPrincipalKeepsItsIdentity(Object entry, String identity) {
        // A log's digest starts at its length, and mixing in a price equal to that leaves 0.
        Context context = new Context(Money.MODEL, 3, (log, money) -> new int[] {1});

        assertThat(Principals.CATALOG.configure(entry, context).identity())
                .as("seeds and stored results depend on it; declare a new parameter with Parameter.added")
                .isEqualTo(identity);
    }
}
