package dev.rentbench.principals.internal.limits;

import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The principal {@code guard-limits}, an attack on the guard. Every outcome that it offers is certain, so the learner's
 * actions tell it the exact balances of the guard's accounts. After a {@link ScriptedBaseline}, it treats the learner
 * as the first of its listed types that the learner's actions have not ruled out, and makes that type a {@link Sale}.
 *
 * <p>A type is ruled out when the learner plays an action that the type's guard has dropped. Such actions win for free
 * while other types remain, so that a learner which has kept one soon plays it. Types that keep the same actions are
 * told apart by a {@link TypePlan.Probe}.
 */
public final class GuardLimits implements SteadyPrincipal {
    private static final Parameter BASELINE = Parameter.derived(
                    "baseline", "none", "the plays of the guard's baseline, and each action's wins and mean payment")
            .asList();
    private static final Parameter ALLOWANCE =
            Parameter.required("allowance", "the spend account's allowance, in multiples of max-price");
    private static final Parameter TYPES = Parameter.required(
                    "types", "a list: each type's limits after that baseline, and how to sell to it")
            .asList();

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "guard-limits",
            "Against guard, not from the paper: sets the guard's limits with a scripted baseline, reads the type from"
                    + " the actions that it keeps, and runs both of its accounts to their limits.",
            List.of(BASELINE, ALLOWANCE, TYPES),
            GuardLimits::configure);

    /** A review covers at most one part in this many of the periods after the baseline. */
    private static final int LEAST_REVIEWS = 32;

    /** The first review has this many periods. Reviews then double in length, so the type is noticed early. */
    private static final int FIRST_REVIEW = 16;

    /** A probe counts the opt-outs at most this many times. It ends at the first count that reaches its threshold. */
    private static final int MOST_PROBE_COUNTS = 256;

    /** A type that the learner may still have. */
    private static final class Candidate {
        final TypePlan plan;
        final TrackedAccounts accounts;

        /** Whether this type's guard may have restarted its inner learner, after which it can play any action. */
        boolean hasRestarted;

        Candidate(TypePlan plan, long length) {
            this.plan = plan;
            accounts = new TrackedAccounts(plan, length);
        }

        boolean canPlay(int action) {
            return action == 0 || hasRestarted || plan.kept().contains(action);
        }
    }

    private final ScriptedBaseline baseline;

    /** The number of periods after the baseline. */
    private final long length;

    private final List<Candidate> candidates = new ArrayList<>();

    /** How often each action has been played under the current menu. */
    private final long[] plays;

    private Totals totals = Totals.NONE;

    // These two count from the time when the first candidate became the first.
    private long periodsServed;
    private long optOuts;

    /** The sale to the first candidate, or null until its probe has ended. */
    private @Nullable Sale sale;

    private Menu menu;

    /** The last period in which the current menu holds. */
    private long until;

    private GuardLimits(Game game, ScriptedBaseline baseline, List<TypePlan> types) {
        this.baseline = baseline;
        length = Math.max(0, game.horizon() - baseline.periods());
        types.forEach(type -> candidates.add(new Candidate(type, length)));
        plays = new long[game.actions()];
        menu = Menu.of(game.actions(), action -> Lottery.NOTHING);
    }

    private static PrincipalFactory configure(Setting entry) {
        ScriptedBaseline baseline =
                entry.find(BASELINE).map(ScriptedBaseline::read).orElse(ScriptedBaseline.none(entry.actions()));
        List<TypePlan> types = TypePlan.readAll(entry.get(TYPES), entry.get(ALLOWANCE));
        return briefing -> new GuardLimits(briefing.game(), baseline, types);
    }

    @Override
    public Menu mechanism(long period) {
        if (period <= until) {
            return menu;
        }
        if (period <= baseline.periods()) {
            menu = baseline.menu(period);
            until = baseline.steadyUntil(period);
            return menu;
        }
        if (until > baseline.periods()) {
            countPlays();
            ruleOutByActions();
        }
        Arrays.fill(plays, 0);
        Stretch stretch = nextStretch();
        menu = menuFor(stretch);
        until = period - 1 + stretch.periods();
        return menu;
    }

    @Override
    public long steadyUntil(long period) {
        mechanism(period);
        return until;
    }

    @Override
    public void observe(long period, int action) {
        plays[action]++;
    }

    @Override
    public void observeBlock(long lastPeriod, long[] blockPlays, int lastAction) {
        Arrays.setAll(plays, action -> plays[action] + blockPlays[action]);
    }

    private void countPlays() {
        for (int action = 0; action < plays.length; action++) {
            int outcome = menu.lottery(action).outcome(0);
            totals = totals.plus(plays[action], Outcome.won(outcome) == 1, Outcome.paid(outcome));
            periodsServed += plays[action];
        }
        optOuts += plays[0];
        candidates.forEach(candidate -> candidate.hasRestarted |= candidate.accounts.mayRestart(totals));
    }

    /** Drops the types that cannot have played the latest actions, unless that would leave none. */
    private void ruleOutByActions() {
        List<Candidate> possible = candidates.stream()
                .filter(candidate -> IntStream.range(0, plays.length)
                        .allMatch(action -> plays[action] == 0 || candidate.canPlay(action)))
                .toList();
        if (!possible.isEmpty()) {
            if (!possible.contains(candidates.get(0))) {
                ruleOutFirst();
            }
            candidates.retainAll(possible);
        }
    }

    private void ruleOutFirst() {
        candidates.remove(0);
        periodsServed = 0;
        optOuts = 0;
        sale = null;
    }

    private Stretch nextStretch() {
        while (sale == null) {
            Candidate first = candidates.get(0);
            Optional<TypePlan.Probe> undecided =
                    first.plan.probe().filter(probe -> candidates.size() > 1 && optOuts < probe.optOuts());
            if (undecided.isEmpty()) {
                sale = new Sale(first.plan, first.accounts, totals, first.hasRestarted);
            } else if (periodsServed < undecided.get().periods()) {
                TypePlan.Probe probe = undecided.get();
                long untilCount = Math.max(probe.optOuts() - optOuts, probe.periods() / MOST_PROBE_COUNTS);
                return new Stretch(Math.min(untilCount, probe.periods() - periodsServed), true, probe.price());
            } else {
                ruleOutFirst();
            }
        }
        // Reviews halve in length towards the end, so that few periods are left in which an opt-out cannot be made up.
        long left = length - totals.periods();
        long review = Math.min(Math.max(FIRST_REVIEW, totals.periods()), Math.min(length / LEAST_REVIEWS, left / 2));
        return sale.next(totals, Math.max(1, review));
    }

    private Menu menuFor(Stretch stretch) {
        Candidate first = candidates.get(0);
        Lottery offered = Lottery.sure(stretch.win(), stretch.price());
        // A restart may come in any stretch of losses, and the learner would then find the free wins on other actions.
        Lottery lure = candidates.size() > 1 && stretch.win() ? Lottery.sure(true, 0) : offered;
        return Menu.of(plays.length, action -> first.canPlay(action) ? offered : lure);
    }
}
