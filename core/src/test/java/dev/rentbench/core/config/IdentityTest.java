package dev.rentbench.core.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Money;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class IdentityTest {
    private static final Parameter RATE = Parameter.defaulted("rate", "2", "");
    private static final Parameter FEE = Parameter.added("fee", "0.1", "");
    private static final Parameter EAGER = Parameter.added("eager", "false", "");
    private static final Context DOLLARS = Context.of(2).in(new Money(new BigDecimal("100")));

    private static final Catalog<Object> BEFORE =
            catalog(List.of(RATE), entry -> entry.get(RATE).whole(0, 9));

    private static final Catalog<Object> AFTER = catalog(
            List.of(RATE, FEE, EAGER),
            entry -> List.of(
                    entry.get(RATE).whole(0, 9),
                    entry.get(FEE).money(),
                    entry.get(EAGER).flag()));

    @Test
    void anAddedParameterAtItsDefaultChangesNothingHoweverItIsWritten() {
        assertThat(List.of(
                        BEFORE.configure("x", Context.of(2)),
                        AFTER.configure("x", Context.of(2)),
                        AFTER.configure("x", DOLLARS),
                        AFTER.configure(Map.of("name", "x", "fee", "1e-1", "eager", "No"), Context.of(2)),
                        AFTER.configure(Map.of("name", "x", "fee", "$20"), DOLLARS)))
                .extracting(Catalog.Entry::identity)
                .containsOnly("x{rate=2}");
    }

    @Test
    void anAddedParameterAtAnyOtherValueIsPartOfTheIdentity() {
        assertThat(AFTER.configure(Map.of("name", "x", "fee", 0.1, "eager", true), DOLLARS)
                        .identity())
                .isEqualTo("x{eager=true, fee=500, rate=2}");
    }

    @Test
    void anAddedParameterMayHaveAWordForItsDefaultAndNumbersOtherwise() {
        Parameter limit = Parameter.added("limit", "none", "");
        Catalog<Object> catalog = catalog(
                List.of(limit),
                entry -> entry.get(limit).text().equals("none")
                        ? 0
                        : entry.get(limit).whole(1, 9));

        assertThat(identities(catalog, "limit", "none", 3)).containsExactly("x{}", "x{limit=3}");
    }

    @Test
    void aParameterThatAPluginReadsLateStillTellsItsVariantsApart() {
        Catalog<Object> late = catalog(List.of(RATE, FEE), entry -> entry);

        assertThat(identities(late, "rate", 1, 2)).containsExactly("x{rate=1 of 0.5}", "x{rate=2 of 0.5}");
        assertThat(identities(late, "fee", 0.1, 0.2)).containsExactly("x{}", "x{fee=0.2 of 0.5}");
    }

    private static List<String> identities(Catalog<Object> catalog, String key, Object... values) {
        Node entry = Node.of(Map.of("name", "x", key, List.of(values)), "test");
        return catalog.variants(new Setting(entry, Context.of(2)), List.of()).stream()
                .map(Catalog.Entry::identity)
                .toList();
    }

    private static Catalog<Object> catalog(List<Parameter> parameters, Function<Setting, Object> reader) {
        return new Catalog<>("learner", List.of(new Definition<>("x", "", parameters, reader)));
    }
}
