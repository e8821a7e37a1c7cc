package dev.rentbench.audit.claims;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsTest {
    @Test
    void theProbeForExp3IsAsLongAsThePrincipalsOwn() {
        Match match = ClaimSetup.against("exp3", 1_000_000_000)
                .match(Map.of("name", "probe", "epsilon", NoRegretProbes.EPSILON), 0);

        assertThat(NoRegretProbes.length("exp3", 1_000_000_000))
                .isEqualTo(((SteadyPrincipal) match.principal().create(match.briefing())).steadyUntil(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rate-two-thirds", "commitment-impossibility", "detection-delay"})
    void aQuickClaimOfEachKindHoldsAndItsControlFails(String name) {
        assertThat(Claims.all())
                .filteredOn(claim -> claim.name().equals(name))
                .singleElement()
                .matches(claim -> claim.check().passes());
    }

    @Test
    @Tag("thorough")
    void everyClaimHoldsAndEveryControlFails() {
        assertThat(Claims.all().stream().map(Claim::check))
                .allSatisfy(
                        result -> assertThat(result.passes()).as("%s", result).isTrue());
    }
}
