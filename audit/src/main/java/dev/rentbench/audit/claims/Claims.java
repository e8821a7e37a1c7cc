package dev.rentbench.audit.claims;

import java.util.List;
import java.util.stream.Stream;

/** Lists the results of the paper that the {@code claims} command can check. */
public final class Claims {
    private Claims() {}

    public static List<Claim> all() {
        ClaimSetup setup = new ClaimSetup();
        return Stream.of(
                        RegretClaims.all(),
                        new ExtractionClaims(setup).all(),
                        new ProtectionClaims(setup).all(),
                        IntervalClaims.all(),
                        new MenuClaims().all())
                .flatMap(List::stream)
                .toList();
    }
}
