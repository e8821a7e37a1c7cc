package dev.rentbench.principals.internal;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The principal {@code ucb-probe}, which is the paper's attack on UCB. UCB plays every action once, and then plays them
 * again in the order of their first payoffs. So this principal prices one action just below each type in the first
 * round, and counts how many of those actions the learner replays before any other action. That count is the rank of
 * the type, and the principal then charges nearly all of that type's value.
 */
public final class UcbProbe implements SteadyPrincipal {
    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "ucb-probe",
            "Against ucb: reads the type from the order of the second round, then charges nearly all of it.",
            List.of(ExtractionPrice.EPSILON),
            UcbProbe::configure);

    private final int actions;
    private final ExtractionPrice extraction;

    /**
     * The values that the agent may have, in micros: 0, and then the market's positive types in ascending order. In the
     * first round, each action i from 1 sells just below {@code values[i]}.
     */
    private final long[] values;

    private Menu menu;
    private int inferredRank;
    /** Whether every action played so far in the second round is one that sold the good in the first round. */
    private boolean onlySellersSoFar = true;

    private UcbProbe(int actions, long[] values, ExtractionPrice extraction) {
        this.actions = actions;
        this.values = values;
        this.extraction = extraction;
        long leastGap = IntStream.range(1, values.length)
                .mapToLong(i -> values[i] - values[i - 1])
                .min()
                .orElse(0);
        menu = Menu.of(
                actions, action -> sells(action) ? Lottery.sure(true, values[action] - leastGap / 2) : Lottery.NOTHING);
    }

    private static PrincipalFactory configure(Setting entry) {
        ExtractionPrice extraction = ExtractionPrice.read(entry);
        return briefing -> {
            Market market = briefing.market();
            long[] values = LongStream.concat(
                            LongStream.of(0), IntStream.range(0, market.size()).mapToLong(market::type))
                    .distinct()
                    .toArray();
            int actions = briefing.game().actions();
            if (actions < values.length) {
                throw entry.error("ucb-probe needs more actions than positive types: set actions to at least "
                        + values.length + ", not " + actions);
            }
            return new UcbProbe(actions, values, extraction);
        };
    }

    @Override
    public Menu mechanism(long period) {
        return menu;
    }

    @Override
    public void observe(long period, int action) {
        if (period <= 2L * actions) {
            probe(period, action);
        }
    }

    @Override
    public long steadyUntil(long period) {
        return period <= 2L * actions ? period : Long.MAX_VALUE;
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
        // Until the learner has had two periods per action, steadyUntil limits each block to one period, so its last
        // action is its only one. After that, observe does nothing.
        observe(lastPeriod, lastAction);
    }

    private void probe(long period, int action) {
        if (period == actions) {
            menu = Menu.of(actions, any -> Lottery.NOTHING);
        } else if (period > actions) {
            onlySellersSoFar &= sells(action);
            if (onlySellersSoFar && inferredRank < values.length - 1) {
                inferredRank++;
            }
        }
        if (period == 2L * actions) {
            Lottery sale = Lottery.sure(true, extraction.price(values[inferredRank]));
            menu = Menu.of(actions, any -> sale);
        }
    }

    private boolean sells(int action) {
        return action >= 1 && action < values.length;
    }
}
