package dev.rentbench.principals.internal;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import java.util.Optional;
import java.util.function.Function;

/** Adds a warning to a principal's factory. {@code warningFor} gives the warning for a game, if that game has one. */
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

    @Override
    public boolean adapts() {
        return strategy.adapts();
    }
}
