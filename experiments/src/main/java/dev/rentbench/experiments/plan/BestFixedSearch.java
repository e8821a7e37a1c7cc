package dev.rentbench.experiments.plan;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Principal;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.BestFixed;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.principals.Principals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Works out exactly the best fixed action: the one that would earn the buyer most if it were played in every auction.
 * The seller must be one that does not react to the buyer. The search adds up each action's expected payoff under the
 * terms that the seller offers to a buyer that never bids.
 */
final class BestFixedSearch implements Mechanism.Payoffs {
    /**
     * The most times that a seller is asked for its auction's terms in one search. A seller that does not say how long
     * its terms hold must be asked before every auction, which can take as long as playing the whole match.
     */
    private static final int MOST_STEPS = 1_000_000;

    /** How long the search for the buyer's best action may run against a plug-in seller before it is assumed stuck. */
    static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    private final double[] totals;
    private long stretchPeriods;

    private BestFixedSearch(int actions) {
        totals = new double[actions];
    }

    /**
     * Returns the action that would earn the buyer most if played in every auction, for each of the plan's sellers,
     * buyer's values and match lengths. Sellers that react to the buyer are left out. Once a search fails or takes too
     * long, that seller gets no further entries, and reports estimate the missing utilities from the learners' regret.
     */
    static Map<BestFixed.Key, BestFixed> of(Plan plan, Consumer<String> warnings, Duration timeLimit) {
        Map<BestFixed.Key, BestFixed> found = new LinkedHashMap<>();
        Set<String> givenUp = new HashSet<>();
        List<PlannedCell> shortestFirst = new ArrayList<>(plan.cells());
        shortestFirst.sort(Comparator.comparingLong(planned -> planned.cell().horizon()));
        for (PlannedCell planned : shortestFirst) {
            BestFixed.Key key = BestFixed.Key.of(planned.cell());
            Entrant principal = Objects.requireNonNull(
                    plan.experiment().entrants().principals().get(key.principal()));
            if (principal.adapts() || found.containsKey(key) || givenUp.contains(key.principal())) {
                continue;
            }
            Optional<BestFixed> best = Principals.CATALOG.names().contains(principal.name())
                    ? search(planned.match(), principal.isLog())
                    : searchPlugIn(planned.match(), timeLimit);
            best.ifPresent(exact -> found.put(key, exact));
            if (best.isEmpty()) {
                givenUp.add(key.principal());
                warnings.accept(key.principal() + ": from T = " + Numbers.brief(key.horizon())
                        + " on, the best fixed action's utility is an estimate, made from the learners' regret");
            }
        }
        return found;
    }

    /**
     * Searches on a thread that can be abandoned, and returns nothing if the plug-in hangs or throws. The fault is not
     * reported here, because it will happen again in the plug-in's matches and be reported there.
     */
    private static Optional<BestFixed> searchPlugIn(Match match, Duration timeLimit) {
        Executor daemon = task -> {
            Thread thread = new Thread(task, "rentbench-best-fixed");
            thread.setDaemon(true);
            thread.start();
        };
        return CompletableFuture.supplyAsync(() -> search(match, false), daemon)
                .orTimeout(timeLimit.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(fault -> Optional.empty())
                .join();
    }

    /**
     * Returns the action that would earn the buyer most if played in every auction of the match. The result is empty if
     * the seller would have to be asked for its terms more than {@link #MOST_STEPS} times.
     *
     * @param neverChanges whether the seller is known to keep the terms of its first auction for the whole match
     */
    private static Optional<BestFixed> search(Match match, boolean neverChanges) {
        Game game = match.game();
        Principal principal = match.principal() instanceof CopyingPrincipalFactory copying
                ? copying.create(
                        match.briefing(),
                        (type, random) -> match.learner().createTextbook(new Agent(game, type, random)))
                : match.principal().create(match.briefing());
        BestFixedSearch sums = new BestFixedSearch(game.actions());
        long[] plays = new long[game.actions()];
        long first = 1;
        for (int step = 0; step < MOST_STEPS && first <= game.horizon(); step++) {
            Mechanism mechanism = principal.mechanism(first);
            long last = neverChanges ? game.horizon() : first;
            // The search always plays action 0, which is not to bid. A SteadyPrincipal says how long its terms will
            // hold, so those auctions are handled together. Repeating its watched action may end the terms early, so if
            // that action is 0, the auctions are handled one at a time.
            if (principal instanceof SteadyPrincipal steady && steady.watchedAction(first) != 0) {
                last = Math.min(game.horizon(), Math.max(first, steady.steadyUntil(first)));
                plays[0] = last - first + 1;
                steady.observeBlock(last, plays, 0);
            } else {
                principal.observe(first, 0);
            }
            sums.stretchPeriods = last - first + 1;
            mechanism.reportPayoffs(match.type(), first, sums.stretchPeriods, sums);
            first = last + 1;
        }
        return first > game.horizon() ? Optional.of(sums.best(game.horizon())) : Optional.empty();
    }

    private BestFixed best(long horizon) {
        int best = 0;
        for (int action = 1; action < totals.length; action++) {
            best = totals[action] > totals[best] ? action : best;
        }
        return new BestFixed(OptionalInt.of(best), totals[best] / (double) horizon);
    }

    @Override
    public void perPeriod(int action, double meanPayoff) {
        totals[action] += meanPayoff * (double) stretchPeriods;
    }

    @Override
    public void inTotal(int action, long totalPayoff) {
        totals[action] += (double) totalPayoff;
    }
}
