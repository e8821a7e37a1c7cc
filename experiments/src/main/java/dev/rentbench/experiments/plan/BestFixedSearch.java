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
 * Works out the exact best fixed action against a principal that does not adapt, by adding up each action's expected
 * payoff under the mechanisms that the principal offers to an agent that always opts out.
 */
final class BestFixedSearch implements Mechanism.Payoffs {
    /**
     * The most times that a principal is asked for its mechanism in one search. A principal that does not say how long
     * its mechanism holds must be asked in every period, which at a long horizon would take as long as a match.
     */
    private static final int MOST_STEPS = 1_000_000;

    /** How long a plug-in is given for one search before it is assumed to be stuck. */
    static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    private final double[] totals;
    private long stretchPeriods;

    private BestFixedSearch(int actions) {
        totals = new double[actions];
    }

    /**
     * Returns the best fixed actions for the plan's cells whose principal does not adapt. If the search fails for a
     * plug-in, that plug-in's remaining horizons get no entry, and reports estimate the missing ones from regret.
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
     * Returns the best fixed action, or nothing if finding it would take too many steps.
     *
     * @param neverChanges whether the principal is known to keep its first mechanism for the whole match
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
            // The search plays action 0. A steady principal that watches action 0 must be told of each period singly.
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
