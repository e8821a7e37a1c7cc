package dev.rentbench.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.config.Context;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that learners keep their released identities, from which seeds and stored results' keys are derived. */
class ReleasedIdentitiesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp3{}",
                "exp3-printed{}",
                "ue{}",
                "se{}",
                "ucb{}",
                "ue-t{}",
                "ue-se-t{}",
                "ue-se-t-tight{}",
                "swap-regret{}",
                "ogd{}",
                "exp3-s{switches=1}",
                "thompson{}",
                "kl-ucb{}",
                "tsallis-inf{}",
                "epsilon-greedy{}",
                "guard{headroom=0, inner=thompson{}}"
            })
    void aLearnerAtItsDefaultsKeepsItsIdentity(String identity) {
        assertIdentity(identity.substring(0, identity.indexOf('{')), identity);
    }

    @ParameterizedTest
    @CsvSource({
        "exp3, eta, 0.010, exp3{eta=0.01}",
        "exp3-printed, eta, 1e-2, exp3-printed{eta=0.01}",
        "swap-regret, eta, 0.5, swap-regret{eta=0.5}",
        "ogd, eta, 2, ogd{eta=2}",
        "exp3-s, switches, 10, exp3-s{switches=1E+1}",
        "epsilon-greedy, epsilon, 0.1, epsilon-greedy{epsilon=0.1}",
        "guard, inner, ucb, 'guard{headroom=0, inner=ucb{}}'",
        "guard, headroom, 0.10, 'guard{headroom=0.1, inner=thompson{}}'"
    })
    void aLearnerWithAParameterKeepsItsIdentity(String name, String key, String value, String identity) {
        assertIdentity(Map.of("name", name, key, value), identity);
    }

    @Test
    void aGuardKeepsItsInnerLearnersParametersInItsIdentity() {
        assertIdentity(
                Map.of("name", "guard", "inner", Map.of("name", "exp3", "eta", "0.010"), "headroom", "0.2"),
                "guard{headroom=0.2, inner=exp3{eta=0.01}}");
    }

    private static void assertIdentity(Object entry, String identity) {
        assertThat(Learners.CATALOG.configure(entry, Context.of(3)).identity())
                .as("seeds and stored results depend on it; declare a new parameter with Parameter.added")
                .isEqualTo(identity);
    }
}
