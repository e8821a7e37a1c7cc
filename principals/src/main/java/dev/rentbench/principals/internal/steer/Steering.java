package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.principals.internal.steer.SteeredAction.Aim;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The principal {@code steer} in one match. It follows a {@link Plan} in stretches of periods, and within a stretch
 * each action has one certain outcome. The outcomes are chosen so that the learner's trigger cannot fire, whichever
 * actions the learner plays in the stretch.
 */
final class Steering implements SteadyPrincipal {
    /**
     * A stretch adds at most this share to an action's plays so far. The payment that the trigger allows is a curved
     * function of the plays, and short stretches at constant prices follow that curve closely.
     */
    private static final double MOST_GROWTH = 0.02;

    /**
     * While the principal cannot predict when the learner will drop an action, it uses short stretches so as to notice
     * a drop soon. They start at one period, and grow to this share of the periods since the uncertainty began.
     */
    private static final double CAUTIOUS_GROWTH = 0.25;

    private final Game game;
    private final Plan plan;
    private final long shutOut;
    private final Rules rules;
    private final long baselineEnd;
    private final List<SteeredAction> actions;
    private final TypeInference inference;
    /** How often the learner has played each action in the current stretch. */
    private final long[] plays;

    private Menu menu;
    /** The last period of the current stretch. */
    private long until;

    private long cautiousSince;

    Steering(Briefing briefing, Plan plan, long shutOut, KnownRules knowledge) {
        this.shutOut = shutOut;
        this.plan = plan;
        game = briefing.game();
        rules = knowledge.common();
        baselineEnd = rules.baselinePeriods(game);
        cautiousSince = baselineEnd + 1;
        actions = IntStream.range(0, game.actions())
                .mapToObj(action -> new SteeredAction(rules, baselineWins(action), baselinePrice(action)))
                .toList();
        inference = new TypeInference(knowledge, briefing.market(), actions);
        plays = new long[game.actions()];
        menu = Menu.of(game.actions(), action -> Lottery.NOTHING);
    }

    @Override
    public Menu mechanism(long period) {
        if (period > until) {
            if (period <= baselineEnd) {
                offerBaseline(period);
            } else {
                steer(period);
            }
            Arrays.fill(plays, 0);
        }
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

    private long baselinePrice(int action) {
        return plan.baseline().get(action).payment();
    }

    private long baselineWins(int action) {
        return Math.round(plan.baseline().get(action).allocation() * (double) rules.baselinePlays());
    }

    /**
     * Sets each action's outcome for a period of the learner's opening phase, and how long those outcomes hold. To give
     * an action its planned share of wins without randomness, the action wins on its first plays and loses on the rest.
     */
    private void offerBaseline(long period) {
        long round = baselineEnd / rules.baselinePlays();
        long done = (period - 1) / round;
        menu = Menu.of(game.actions(), action -> Lottery.sure(done < baselineWins(action), baselinePrice(action)));
        until = round
                * IntStream.range(1, game.actions())
                        .mapToLong(this::baselineWins)
                        .filter(wins -> wins > done)
                        .min()
                        .orElse(rules.baselinePlays());
    }

    private void steer(long period) {
        BitSet active = inference.active();
        boolean keptToItsRules = period == baselineEnd + 1 || learnFromStretch(active);
        if (!keptToItsRules || active.length() <= 1) {
            until = Long.MAX_VALUE;
            return;
        }
        boolean settled = active.cardinality() == 1;
        long left = game.horizon() - period + 1 - (settled && inference.mayBeHighest() ? shutOut : 0);
        if (left <= 0) {
            until = Long.MAX_VALUE;
            menu = Menu.of(game.actions(), action -> Lottery.NOTHING);
            return;
        }
        until = period - 1 + (settled ? chargeLast(actions.get(active.length() - 1), left) : steerAll(period, left));
        menu = Menu.of(game.actions(), action -> actions.get(action).offer());
    }

    /**
     * Adds the plays of the stretch (a run of periods with fixed outcomes) that has just ended to the actions' totals,
     * and updates what is known about the learner. Returns false if the learner played an action that it seemed to have
     * dropped, as it does with action 0 (sitting out) once it has detected drift.
     */
    private boolean learnFromStretch(BitSet active) {
        for (int action = 0; action < plays.length; action++) {
            if (plays[action] > 0 && !active.get(action)) {
                return false;
            }
            actions.get(action).record(plays[action]);
        }
        if (rules.elimination().isEmpty()) {
            inference.committedTo(IntStream.range(0, plays.length)
                    .filter(action -> plays[action] > 0)
                    .findFirst()
                    .orElseThrow());
        } else if (active.cardinality() > 1) {
            inference.update();
        }
        return true;
    }

    /**
     * Gives the learner's only remaining action the highest price and fewest wins that its drift test tolerates, and
     * returns the number of periods for which the chosen outcome holds.
     */
    private static long chargeLast(SteeredAction action, long left) {
        long periods = action.chooseLastWins(left);
        periods = action.playsAtOnePrice(Aim.CHARGE_AND_SHADE, periods);
        action.choosePrice(Aim.CHARGE_AND_SHADE, periods);
        return periods;
    }

    /**
     * Sets the outcome of every action that the learner still plays, other than action 0 (sitting out), and returns the
     * number of periods, up to {@code left}, for which those outcomes hold.
     */
    private long steerAll(long period, long left) {
        int[] selling = inference.active().stream().filter(action -> action > 0).toArray();
        IntFunction<Aim> aims = aims(selling);
        boolean foreseen = rules.elimination().isPresent() && inference.quietPasses(1) > 0;
        double most = MOST_GROWTH * (double) inference.passes();
        long each = 1 + (long) (foreseen ? most : Math.min(most, CAUTIOUS_GROWTH * (double) (period - cautiousSince)));
        for (int action : selling) {
            each = actions.get(action).chooseWins(aims.apply(action), each, !foreseen);
            each = actions.get(action).playsAtOnePrice(aims.apply(action), each);
        }
        for (int action : selling) {
            actions.get(action).choosePrice(aims.apply(action), each);
        }
        // The learner's drift test tolerates these outcomes for a set number of plays of each action. If the learner is
        // sure to keep playing all its actions in turn, the outcomes can hold for that many passes over them. Otherwise
        // one action might get every period, so they can hold for at most that many periods.
        long quiet = foreseen ? inference.quietPasses(each) : 0;
        long periods = Math.min(left, quiet > 0 ? quiet * inference.active().cardinality() : foreseen ? 1 : each);
        if (foreseen) {
            cautiousSince = period + periods;
        }
        return periods;
    }

    /**
     * Returns the direction in which to move each action's share of wins and price. It follows the plan for the highest
     * value of a win that the learner may still have.
     */
    private IntFunction<Aim> aims(int[] selling) {
        List<Role> roles = plan.roles().get(inference.highestType());
        Set<Role> present =
                Arrays.stream(selling).mapToObj(action -> roles.get(action - 1)).collect(Collectors.toSet());
        boolean rivals = inference.active().get(0) || present.contains(Role.REPEL) || present.contains(Role.KEEP);
        // A learner that commits to one action never reconsiders, so every action is made as costly as possible.
        return action -> switch (rules.elimination().isEmpty() ? Role.REPEL : roles.get(action - 1)) {
            case LURE -> rivals || present.contains(Role.DECOY) ? Aim.ATTRACT : Aim.CHARGE_AND_SHADE;
            case DECOY -> rivals ? Aim.ATTRACT : Aim.CHARGE_AND_SHADE;
            case KEEP -> Aim.CHARGE;
            case REPEL -> Aim.CHARGE_AND_SHADE;
        };
    }
}
