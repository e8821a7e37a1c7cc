package dev.rentbench.audit.guard;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Trial;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Plays an attack as often as a share of the remaining work allows. The plans for a guard differ by less than the noise
 * of one match, so they can be compared only by their means over many matches.
 *
 * @param random whether a match is a noisy sample; if not, one match is enough
 * @param tried counts the attacks that have been played
 */
record Sampler(AuditedGame audited, boolean random, AtomicInteger tried) {
    static final int MOST_MATCHES = 80;

    // Plans are checked on other seeds than the learner was measured on, since they favour the lucky measurements.
    static final long SEED = -3;
    private static final long CHECKING_SEED = -2;

    Sampler in(AuditedGame other) {
        return new Sampler(other, random, tried);
    }

    /** Plays an attack against the type with this rank, at most {@code most} times. */
    AuditedGame.Played played(Map<String, Object> attack, int rank, int most, Allowance allowance, double share) {
        tried.incrementAndGet();
        long type = audited.market().type(rank);
        AuditedGame.Played played = audited.played(attack, type, 1, SEED);
        int matches = played.results().isEmpty() ? 1 : matches(played.work(), most, allowance, share);
        allowance.spend((double) played.work());
        if (matches > 1) {
            played = audited.played(attack, type, matches, SEED);
            allowance.spend((double) played.work());
        }
        return played;
    }

    /** Plays again an attack that has been played once against every type, and returns the larger sample. */
    Trial repeated(Trial once, Allowance allowance, double share) {
        int matches = once.wasAbandoned() ? 1 : matches(once.work(), MOST_MATCHES, allowance, share);
        if (matches <= 1) {
            return once;
        }
        Trial often = audited.trial(once.attack(), matches, CHECKING_SEED);
        allowance.spend((double) often.work());
        return often;
    }

    private int matches(long workOfOne, int most, Allowance allowance, double share) {
        return random && allowance.remains() ? (int) Math.min(most, share * allowance.left() / (double) workOfOne) : 1;
    }
}
