package dev.rentbench.audit.claims;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClaimsTest {
    @Test
    void everyClaimHoldsAndEveryControlFails() {
        // The slowest claim, which steps a billion periods, is left to the test of the manual's commands.
        assertThat(Claims.all().stream()
                        .filter(claim -> !claim.name().equals("no-regret-impossibility"))
                        .map(Claim::check))
                .allSatisfy(
                        result -> assertThat(result.passes()).as("%s", result).isTrue());
    }
}
