package dev.rentbench.audit.claims;

import dev.rentbench.audit.claims.Claim.Evidence;
import java.util.List;
import java.util.function.Function;

/** Controls for a check that can fail in more than one way. */
final class Controls {
    private Controls() {}

    /** Holds if any of them does, so that the claim passes only when every control fails. */
    static Evidence anyOf(Evidence... controls) {
        List<Evidence> each = List.of(controls);
        Evidence all = Evidence.forAll(Function.<Evidence>identity(), each).get();
        return new Evidence(each.stream().anyMatch(Evidence::holds), all.figure(), all.curves());
    }
}
