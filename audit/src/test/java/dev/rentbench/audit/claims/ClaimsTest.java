package dev.rentbench.audit.claims;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsTest {
    @ParameterizedTest
    @ValueSource(strings = {"rate-two-thirds", "commitment-impossibility", "detection-delay", "tie-breaking"})
    void aQuickClaimOfEachKindHoldsAndItsControlFails(String name) {
        assertThat(Claims.all())
                .filteredOn(claim -> claim.name().equals(name))
                .singleElement()
                .matches(claim -> claim.check().passes());
    }

    @Test
    @Tag("thorough")
    void everyClaimHoldsAndEveryControlFails() {
        // The slowest claim, which steps a billion periods, is left to the test of the manual's commands.
        assertThat(Claims.all().stream()
                        .filter(claim -> !claim.name().equals("no-regret-impossibility"))
                        .map(Claim::check))
                .allSatisfy(
                        result -> assertThat(result.passes()).as("%s", result).isTrue());
    }
}
