package dev.rentbench.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Catalog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * At the default effort, an audit must earn as much as attacks that were written independently of it. The expected
 * revenues come from playing those attacks with {@code run}.
 */
@Tag("thorough")
class KnownAttacksTest {
    private static Finding audit(Catalog.Entry<LearnerFactory> learner, int actions, double horizon) {
        return Games.audit(learner, Games.USUAL, actions, 1).at((long) horizon);
    }

    @ParameterizedTest
    @CsvSource({
        "ue-t,3,1e6,0.2390",
        "ue-t,3,1e8,0.2091",
        "ue-se-t,3,1e8,0.3731",
        "ue-se-t-tight,3,1e5,0.2088",
        "ue-se-t-tight,3,1e6,0.2036",
        "ue-se-t-tight,3,1e8,0.2041",
        "ue-se-t-tight,6,1e6,0.2197"
    })
    void theDefaultEffortMatchesThoseOnTriggerLearners(String learner, int actions, double horizon, double known) {
        Finding finding = audit(Games.learner(learner), actions, horizon);

        assertThat(finding.best().revenue() / Money.UNIT).isBetween(known - 0.0005, finding.ceiling() / Money.UNIT);
        assertThat(finding.rentFloor())
                .isLessThanOrEqualTo(finding.best().market().rentKept());
        if (learner.endsWith("tight") && actions == 3 && horizon >= 1e6) {
            assertThat((finding.ceiling() - finding.best().revenue()) / Money.UNIT)
                    .isLessThan(0.02);
        }
        if (horizon == 1e5) {
            // Two attacks tie here, and leave 88% and 76% of the rent. The audit must report the harsher.
            assertThat(finding.best().market().rentKept()).isLessThan(0.77);
        }
    }

    @ParameterizedTest
    @CsvSource({"ogd,0.2600", "exp3,0.2696", "thompson,0.2680"})
    void theDefaultEffortMatchesThoseOnRandomLearners(String learner, double known) {
        assertThat(audit(Games.learner(learner), 3, 1e6).best().revenue() / Money.UNIT)
                .isGreaterThan(known - 0.002);
    }

    @ParameterizedTest
    @CsvSource({"ogd,0.2580", "ue-se-t-tight,0.2031"})
    void aLearnerThatShowsOnlyActAndObserveFaresNoBetter(String learner, double least) {
        assertThat(audit(Games.named("mine", Games.opaque(learner)), 3, 1e6)
                                .best()
                                .revenue()
                        / Money.UNIT)
                .isGreaterThan(least);
    }
}
