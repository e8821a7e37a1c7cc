package dev.rentbench.experiments.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Setting;
import dev.rentbench.principals.Principals;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CatalogsTest {
    private static final Catalogs CATALOGS = new Catalogs(
            new Catalog<>(
                    "learner",
                    Stream.concat(
                                    Learners.CATALOG.definitions().stream(),
                                    Stream.of(Definition.of("mine", "", Learners.named("ue"))))
                            .toList()),
            Principals.CATALOG,
            List.of(),
            List.of(),
            "the jar's digest");

    @Test
    void resultsDependOnAPlugInsCodeHoweverDeeplyItIsWrappedAndOnlyThen() {
        assertThat(Stream.of("mine", guarding("mine"), guarding(guarding(Map.of("name", "mine"))))
                        .map(CatalogsTest::digest))
                .containsOnly("the jar's digest");
        assertThat(Stream.of("guard", guarding("ue")).map(CatalogsTest::digest)).containsOnly("");
    }

    @Test
    void aVariantNamesTheLearnersThatItWrapsAtEveryDepth() {
        assertThat(read("mine").wrapped()).isEmpty();
        assertThat(read(guarding(guarding("mine"))).wrapped()).containsOnly("guard", "mine");
        assertThat(read("guard").wrapped()).as("the default inner learner").hasSize(1);
    }

    private static Catalog.Variant<LearnerFactory> read(Object learner) {
        return CATALOGS.learners().read(new Setting(Node.of(learner, ""), Context.of(2)));
    }

    private static Object guarding(Object inner) {
        return Map.of("name", "guard", "inner", inner);
    }

    private static String digest(Object learner) {
        return CATALOGS.digestFor(read(learner), "myerson");
    }
}
