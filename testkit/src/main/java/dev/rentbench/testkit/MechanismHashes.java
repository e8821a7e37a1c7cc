package dev.rentbench.testkit;

import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Money;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.CopyingPrincipalFactory;

/**
 * Plays a match and hashes the mechanism that the principal offers in each period. Mechanisms have no {@code equals},
 * so two are compared by each action's chance of winning and expected payment, which the hash covers.
 */
final class MechanismHashes implements Principal, Mechanism.Payoffs {
    private final Principal principal;
    private final long[] hashes;
    private long hash;

    private MechanismHashes(Principal principal, long[] hashes) {
        this.principal = principal;
        this.hashes = hashes;
    }

    /** Plays the match, and returns a hash of the terms that the seller offered in each period, from period 1. */
    static long[] of(Match match) {
        long[] hashes = new long[Math.toIntExact(match.game().horizon())];
        PrincipalFactory tested = match.principal();
        CopyingPrincipalFactory hashing = (briefing, copies) -> new MechanismHashes(
                tested instanceof CopyingPrincipalFactory copying
                        ? copying.create(briefing, copies)
                        : tested.create(briefing),
                hashes);
        Engine.TEXTBOOK.play(new Match(match.learner(), match.type(), hashing, match.briefing()), Seed.of("hashes"));
        return hashes;
    }

    @Override
    public Mechanism mechanism(long period) {
        Mechanism mechanism = principal.mechanism(period);
        hash = 0;
        // The first argument is the buyer's value of a win. At 0, an action's payoff is minus its expected payment. At
        // any other value the payoff also depends on the chance of a win, so the two calls hash both.
        mechanism.reportPayoffs(0, period, 1, this);
        mechanism.reportPayoffs(Money.MAX_PRICE, period, 1, this);
        hashes[(int) period - 1] = hash;
        return mechanism;
    }

    @Override
    public void observe(long period, int action) {
        principal.observe(period, action);
    }

    @Override
    public void perPeriod(int action, double meanPayoff) {
        hash = 31 * hash + Double.hashCode(meanPayoff);
    }

    @Override
    public void inTotal(int action, long totalPayoff) {
        perPeriod(action, (double) totalPayoff);
    }
}
