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

/** Checks that each principal's identity, the text from which its seeds are derived, is the same as in the release. */
class ReleasedIdentitiesTest {
    static Stream<Arguments> identities() {
        List<Integer> sells = List.of(0, 1, 0);
        List<Double> prices = List.of(0.0, 0.1, 0.0);
        Map<String, Object> menu = Map.of("allocation", sells, "payment", prices);
        String terms = "@allocation[0]=0, @allocation[1]=1, @allocation[2]=0, @pay-on-win=false, "
                + "@payment[0]=0, @payment[1]=100000, @payment[2]=0";
        Map<String, Object> rules = Map.of(
                "baseline-plays",
                9,
                "allocation-radius",
                List.of(0.25, 1),
                "payment-radius",
                List.of(0.5, 2),
                "elimination-radius",
                List.of(3, 4));
        Map<String, Object> clock =
                Map.of("first-price", 0.2, "last-price", 0.4, "rounds", 3, "round-length", 2, "opt-outs", 2);
        List<Map<String, Object>> twoTerms = List.of(
                Map.of(
                        "by-round",
                        2,
                        "price",
                        0.1,
                        "gift",
                        5,
                        "markup",
                        0.05,
                        "rebate",
                        0.4,
                        "take-back",
                        6,
                        "allocation",
                        0.5),
                Map.of("price", 0.3));
        String offers = "@allocation[0]=0, @allocation[1]=1, @allocation[2]=0, "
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
                arguments("split", "split{shade=0}"),
                arguments("steer", "steer{shut-out=0}"),
                arguments(
                        Map.of(
                                "name",
                                "steer",
                                "allocation",
                                sells,
                                "payment",
                                prices,
                                "plans",
                                List.of("lr", "dk"),
                                "shut-out",
                                7),
                        "steer{" + offers.replace("@", "") + ", plans[0]=lr, plans[1]=dk, shut-out=7}"),
                arguments(
                        Map.of("name", "steer", "rules", rules),
                        "steer{rules.allocation-radius[0]=0.25, rules.allocation-radius[1]=1, rules.baseline-plays=9, "
                                + "rules.elimination-radius[0]=3, rules.elimination-radius[1]=4, "
                                + "rules.explores-zero=true, rules.payment-radius[0]=0.5, rules.payment-radius[1]=2, "
                                + "shut-out=0}"),
                arguments(
                        Map.of("name", "sift", "terms", List.of(Map.of("price", 0.1))),
                        "sift{reviews=2E+2, terms[0].allocation=1, terms[0].gift=0, terms[0].markup=0, "
                                + "terms[0].price=100000, terms[0].rebate=0, terms[0].take-back=0}"),
                arguments(
                        Map.of("name", "sift", "baseline", menu, "clock", clock, "terms", twoTerms),
                        "sift{" + offers.replace("@", "baseline.")
                                + ", clock.counted-from=1, clock.first-price=200000, clock.last-price=400000, "
                                + "clock.opt-outs=2, clock.round-length=2, clock.rounds=3, reviews=2E+2, "
                                + "terms[0].allocation=0.5, terms[0].by-round=2, terms[0].gift=5, "
                                + "terms[0].markup=50000, terms[0].price=100000, terms[0].rebate=0.4, "
                                + "terms[0].take-back=6, terms[1].allocation=1, terms[1].gift=0, terms[1].markup=0, "
                                + "terms[1].price=300000, terms[1].rebate=0, terms[1].take-back=0}"));
    }

    @ParameterizedTest
    @MethodSource("identities")
    void aPrincipalKeepsItsIdentity(Object entry, String identity) {
        // A log's digest starts from its number of rows. One row with a price of 1 cancels that, so the digest is 0.
        Context context = new Context(Money.MODEL, 3, (log, money) -> new int[] {1});

        assertThat(Principals.CATALOG.configure(entry, context).identity())
                .as("seeds and stored results depend on it; declare a new parameter with Parameter.added")
                .isEqualTo(identity);
    }
}
