package dev.rentbench.bench.audit;

import static dev.rentbench.bench.audit.Family.entry;

import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A learner's worst regret over menus without noise, whose gaps run from 1/√T to the largest possible. */
public final class StationaryRegret {
    /** Regret peaks sharply in the gap, so the coarse search is followed by rounds of a finer one about its peak. */
    private static final int REFINEMENTS = 3;

    private static final int SHAPES = 3;

    private record Probe(long type, int shape, double gap) {}

    private record Found(Probe probe, double regret) {}

    private final Arena arena;
    private final int replications;

    private StationaryRegret(Arena arena, int replications) {
        this.arena = arena;
        this.replications = replications;
    }

    /** In micros, for a deterministic learner that leaps. */
    public static double worst(Arena arena) {
        return worst(arena, 1, Integer.MAX_VALUE);
    }

    /** In micros, from about so many menus at most. */
    static double worst(Arena arena, int replications, int mostMenus) {
        Market market = arena.market();
        long top = market.type(market.size() - 1);
        double least = Math.max(
                1,
                Math.min(
                        Money.MAX_PRICE,
                        Money.UNIT / Math.sqrt((double) arena.game().horizon())));
        boolean ample = mostMenus >= 200;
        int gaps = ample ? 24 : Math.max(2, mostMenus * 2 / 3);
        double ratio = StrictMath.pow((double) (top + Money.MAX_PRICE) / least, 1.0 / (gaps - 1));
        List<Probe> probes = new ArrayList<>();
        for (long type : ample ? List.of(top, market.type(0)) : List.of(top)) {
            for (int shape = 0; shape < (ample ? SHAPES : 1); shape++) {
                for (int i = 0; i < gaps; i++) {
                    probes.add(new Probe(type, shape, least * StrictMath.pow(ratio, i)));
                }
            }
        }
        StationaryRegret search = new StationaryRegret(arena, replications);
        Found worst = search.worstOf(probes);
        for (int round = 0; round < Math.min(ample ? 2 * REFINEMENTS : REFINEMENTS, (mostMenus - gaps) / 2); round++) {
            ratio = Math.sqrt(ratio);
            Probe peak = worst.probe();
            Found near = search.worstOf(List.of(
                    new Probe(peak.type(), peak.shape(), peak.gap() * ratio),
                    new Probe(peak.type(), peak.shape(), peak.gap() / ratio)));
            worst = near.regret() > worst.regret() ? near : worst;
        }
        return worst.regret();
    }

    private Found worstOf(List<Probe> probes) {
        return Collections.max(
                probes.parallelStream()
                        .map(probe -> new Found(
                                probe,
                                arena.play(menu(probe), probe.type(), replications, Arena.FINAL_SEED).stream()
                                        .mapToDouble(MatchResult::regret)
                                        .average()
                                        .orElseThrow()))
                        .toList(),
                Comparator.comparingDouble(Found::regret));
    }

    /** The last action leads all others by the gap; or it is free and the other sellers trail it; or opting out leads. */
    private Map<String, Object> menu(Probe probe) {
        int last = arena.game().actions() - 1;
        double type = (double) probe.type();
        double best = probe.shape() == 0 ? Math.min(type, probe.gap()) : probe.shape() == 1 ? type : 0;
        double[] payoffs = IntStream.rangeClosed(0, last)
                .mapToDouble(
                        action -> action == 0 ? 0 : action == last && probe.shape() < 2 ? best : best - probe.gap())
                .toArray();
        return entry(
                "name", "menu",
                "allocation",
                        Arrays.stream(payoffs)
                                .mapToObj(payoff -> payoff > 0 ? 1 : 0)
                                .toList(),
                "payment",
                        Arrays.stream(payoffs)
                                .mapToObj(payoff -> arena.amount(payoff > 0 ? type - payoff : -payoff))
                                .toList());
    }
}
