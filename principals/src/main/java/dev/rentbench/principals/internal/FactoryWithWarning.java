package dev.rentbench.principals.internal;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import java.util.Optional;
import java.util.function.Function;

/** A strategy that has a warning for some games. */
record FactoryWithWarning(PrincipalFactory strategy, Function<Briefing, Optional<String>> warningFor)
        implements PrincipalFactory {
    @Override
    public Principal create(Briefing briefing) {
        return strategy.create(briefing);
    }

    @Override
    public Optional<String> warning(Briefing briefing) {
        return warningFor.apply(briefing);
    }
}
