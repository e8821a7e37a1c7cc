package dev.rentbench.audit.claims;

import java.util.List;
import java.util.stream.Stream;

/** All the claims. */
public final class Claims {
    private Claims() {}

    public static List<Claim> all() {
        return Stream.of(RegretClaims.all(), new ExtractionClaims().all(), IntervalClaims.all(), new MenuClaims().all())
                .flatMap(List::stream)
                .toList();
    }
}
