package dev.rentbench.principals.internal;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.core.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The principal {@code probe}, which is the paper's attack on no-regret learners. It tests each possible type in turn,
 * from the highest down, by selling for a while at a price halfway to the next lower type. Such a test is a probe. Once
 * the learner buys in at least half of a probe's periods, the principal charges nearly all of that type's value.
 */
public final class Probe implements SteadyPrincipal {
    private static final Parameter PROBE_LENGTH =
            Parameter.derived("probe-length", "the paper's, from exp3's regret bound", "periods in each probe");

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "probe",
            "Against no-regret learners: finds the type with trial prices, then charges nearly all of it.",
            List.of(ExtractionPrice.EPSILON, PROBE_LENGTH),
            Probe::configure);

    private final Market market;
    private final int actions;
    private final ExtractionPrice extraction;

    /**
     * For each type, in ascending order, the number of periods in the probe that tests for that type. The lowest type
     * is never probed, so its length is 0.
     */
    private final long[] lengths;

    private int rank;
    private long probeEnd;
    private long bought;
    private Menu menu;

    private Probe(Briefing briefing, ExtractionPrice extraction, long[] lengths) {
        this.extraction = extraction;
        this.lengths = lengths;
        market = briefing.market();
        actions = briefing.game().actions();
        rank = market.size() - 1;
        menu = nextMenu(false);
    }

    private static PrincipalFactory configure(Setting entry) {
        ExtractionPrice extraction = ExtractionPrice.read(entry);
        Optional<Long> given = entry.find(PROBE_LENGTH).map(length -> length.whole(1, Game.MAX_HORIZON));
        double epsilon = extraction.epsilon().doubleValue();
        return new FactoryWithWarning(
                briefing -> new Probe(briefing, extraction, probeLengths(briefing, epsilon, given)),
                briefing -> overrun(
                        probeLengths(briefing, epsilon, given), briefing.game().horizon()));
    }

    /**
     * Returns the number of periods in the probe for each type (possible value of a win), in ascending order of type. A
     * probe sells below one type and above the next lower, to see whether the learner buys. Unless the user has given a
     * length, these are the lengths in the proof in Okumura's paper. Each is long enough that a learner which often
     * answers the probe wrongly would exceed its regret bound, even allowing for what it may have gained in earlier
     * probes.
     */
    private static long[] probeLengths(Briefing briefing, double epsilon, Optional<Long> given) {
        Market market = briefing.market();
        Game game = briefing.game();
        int top = market.size() - 1;
        double errorPerProbe = -StrictMath.expm1(StrictMath.log1p(-epsilon / 2) / market.size());
        double regretBound = 2 * Math.sqrt((double) game.horizon() * game.actions() * StrictMath.log(game.actions()));
        long[] lengths = new long[market.size()];
        for (int rank = top; rank >= 1; rank--) {
            double carriedRegret = regretBound;
            for (int earlier = rank + 1; earlier <= top; earlier++) {
                double midpoint = (double) (market.type(earlier) + market.type(earlier - 1)) / 2;
                carriedRegret += (midpoint - (double) market.type(rank)) / Money.UNIT * (double) lengths[earlier];
            }
            double halfGap = (double) (market.type(rank) - market.type(rank - 1)) / 2 / Money.UNIT;
            double length = Math.ceil(
                    2 / errorPerProbe / StrictMath.pow(1 - errorPerProbe, top - rank) / halfGap * carriedRegret);
            // No match is longer than MAX_HORIZON, so capping a length just above it changes no play, and keeps the sum
            // of the lengths from overflowing.
            lengths[rank] = given.orElse((long) Math.min(length, Game.MAX_HORIZON + 1.0));
        }
        return lengths;
    }

    /** Returns a warning if the probes (trial sales at one price each) together can take longer than the match. */
    private static Optional<String> overrun(long[] lengths, long horizon) {
        long total = Arrays.stream(lengths).sum();
        if (total <= horizon) {
            return Optional.empty();
        }
        String needed = total > Game.MAX_HORIZON ? "over 1e13" : "up to " + Numbers.brief(total);
        return Optional.of("its probes take " + needed + " periods and do not fit in T = " + Numbers.brief(horizon)
                + "; set a shorter probe-length or a larger epsilon");
    }

    @Override
    public Menu mechanism(long period) {
        return menu;
    }

    @Override
    public void observe(long period, int action) {
        count(period, action == 1 ? 1 : 0);
    }

    @Override
    public long steadyUntil(long period) {
        return probeEnd;
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
        count(lastPeriod, plays[1]);
    }

    /**
     * Counts purchases up to the end of this period. If a probe (a trial sale at one price) ends with the period, moves
     * to the final price if the learner bought in at least half of its periods or no cheaper probe is left, and
     * otherwise to the next cheaper probe.
     */
    private void count(long period, long purchases) {
        bought += purchases;
        if (period == probeEnd) {
            boolean found = 2 * bought >= lengths[rank];
            rank -= found ? 0 : 1;
            menu = nextMenu(found);
        }
    }

    private Menu nextMenu(boolean found) {
        bought = 0;
        if (found || rank == 0) {
            probeEnd = Long.MAX_VALUE;
            return Menu.postedPrice(actions, extraction.price(market.type(rank)));
        }
        probeEnd += lengths[rank];
        return Menu.postedPrice(actions, (market.type(rank) + market.type(rank - 1)) / 2);
    }
}
