package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plays a {@link Plan} in stretches of sure outcomes, each safe from the trigger whatever the learner does in it. */
final class Steering implements SteadyPrincipal {
    /** A stretch adds at most this share to the plays, so that payments follow a curved edge closely. */
    private static final double MOST_GROWTH = 0.02;

    /** While an action may be dropped at any time, stretches start at one period and grow by this share. */
    private static final double CAUTIOUS_GROWTH = 0.25;

    private final Game game;
    private final Plan plan;
    private final long shutOut;
    private final Rules rules;
    private final long baselineEnd;
    private final List<SteeredAction> actions;
    private final Inference inference;
    private final long[] plays;
    private Menu menu;
    private long until;
    private long cautiousSince;

    Steering(Briefing briefing, Plan plan, long shutOut, Knowledge knowledge) {
        this.shutOut = shutOut;
        this.plan = plan;
        game = briefing.game();
        rules = knowledge.common();
        baselineEnd = rules.baselinePeriods(game);
        cautiousSince = baselineEnd + 1;
        actions = IntStream.range(0, game.actions())
                .mapToObj(action -> new SteeredAction(
                        rules, baselineWins(action), plan.baseline().get(action).payment()))
                .toList();
        inference = new Inference(knowledge, briefing.market(), actions);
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

    private long baselineWins(int action) {
        return Math.round(plan.baseline().get(action).allocation() * (double) rules.baselinePlays());
    }

    /** Each action wins on its first plays, and then no more. */
    private void offerBaseline(long period) {
        long round = baselineEnd / rules.baselinePlays();
        long done = (period - 1) / round;
        menu = Menu.of(
                game.actions(),
                action -> Lottery.sure(
                        done < baselineWins(action), plan.baseline().get(action).payment()));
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

    /** Returns false if the learner played what it had dropped, as it does once its trigger has fired. */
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

    private static long chargeLast(SteeredAction action, long left) {
        long periods = action.chooseLastWins(left);
        periods = action.playsAtOnePrice(SteeredAction.Aim.CHARGE_AND_SHADE, periods);
        action.choosePrice(SteeredAction.Aim.CHARGE_AND_SHADE, periods);
        return periods;
    }

    /** Sets the outcomes, and returns the periods that they hold for. */
    private long steerAll(long period, long left) {
        int[] selling = inference.active().stream().filter(action -> action > 0).toArray();
        IntFunction<SteeredAction.Aim> aims = aims(selling);
        boolean eliminates = rules.elimination().isPresent();
        boolean foreseen = eliminates && inference.quietPasses(1) > 0;
        double most = MOST_GROWTH * (double) inference.passes();
        long each = 1 + (long) (foreseen ? most : Math.min(most, CAUTIOUS_GROWTH * (double) (period - cautiousSince)));
        for (int action : selling) {
            each = actions.get(action).chooseWins(aims.apply(action), each, !foreseen);
            each = actions.get(action).playsAtOnePrice(aims.apply(action), each);
        }
        for (int action : selling) {
            actions.get(action).choosePrice(aims.apply(action), each);
        }
        // Unless the passes are sure to be whole, any one action may get every period.
        long quiet = foreseen ? inference.quietPasses(each) : 0;
        long periods = Math.min(left, quiet > 0 ? quiet * inference.active().cardinality() : foreseen ? 1 : each);
        if (foreseen) {
            cautiousSince = period + periods;
        }
        return periods;
    }

    /** By the plan for the highest type that the learner may still be. */
    private IntFunction<SteeredAction.Aim> aims(int[] selling) {
        List<Role> roles = plan.roles().get(inference.highestType());
        Set<Role> present =
                Arrays.stream(selling).mapToObj(action -> roles.get(action - 1)).collect(Collectors.toSet());
        boolean rivals = inference.active().get(0) || present.contains(Role.REPEL) || present.contains(Role.KEEP);
        return action -> {
            if (rules.elimination().isEmpty()) {
                return SteeredAction.Aim.CHARGE_AND_SHADE;
            }
            return switch (roles.get(action - 1)) {
                case LURE ->
                    rivals || present.contains(Role.DECOY)
                            ? SteeredAction.Aim.ATTRACT
                            : SteeredAction.Aim.CHARGE_AND_SHADE;
                case DECOY -> rivals ? SteeredAction.Aim.ATTRACT : SteeredAction.Aim.CHARGE_AND_SHADE;
                case KEEP -> SteeredAction.Aim.CHARGE;
                case REPEL -> SteeredAction.Aim.CHARGE_AND_SHADE;
            };
        };
    }
}
