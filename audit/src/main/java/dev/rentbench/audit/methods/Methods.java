package dev.rentbench.audit.methods;

import java.util.List;
import java.util.stream.Stream;

/** Chooses the methods of search for a learner. */
public final class Methods {
    private Methods() {}

    /** Returns the methods that serve the learner. The most specific come first, in case the time budget runs out. */
    public static List<SearchMethod> serving(SearchContext context) {
        return Stream.of(
                        new GuardMethod(context),
                        new SteerMethod(context),
                        new GeneralMethod(context),
                        FamilyMethod.pluggedIn(context),
                        FamilyMethod.builtIn(context))
                .filter(SearchMethod::serves)
                .toList();
    }
}
