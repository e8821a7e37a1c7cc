package dev.rentbench.testkit;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.core.text.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A small test match that is generated from a seed. Its principal offers a fixed sequence of menus. Many of their
 * prices make an action's expected payoff zero or nearly zero, because ties and near ties are where an optimised
 * learner is most likely to go wrong.
 *
 * @param type the agent's value of a win, in micros
 * @param ends for each menu, the last period in which it is offered
 * @param watchedAction the action whose second play in a row makes the principal move to the next menu early, or {@link
 *     Game#NO_ACTION} if there is none
 */
record GeneratedMatch(Game game, long type, List<Menu> menus, List<Long> ends, int watchedAction) {
    private static final String SHARE_PROPERTY = "rentbench.contract.share";
    private static final int MOST_ACTIONS = 5;
    private static final int MOST_MENUS = 3;

    /** Types and round prices are multiples of this many micros, so that a price often equals the type. */
    private static final long PRICE_STEP = 50_000;

    /**
     * The amounts, in micros, that may be added to the price at which an action's expected payoff is 0. They create
     * ties and near ties, where an optimised learner is most likely to go wrong.
     */
    private static final List<Integer> PRICE_OFFSETS = List.of(0, 0, 1, -1, 30, -30, 2000, -2000, 20_000, -20_000);

    private static final List<Double> SURE_WIN_CHANCES = List.of(0.0, 1.0, 1.0);
    private static final List<Double> NOISY_WIN_CHANCES = List.of(0.1, 0.5, 0.5, 0.9, 1.0);

    /**
     * Returns how many matches a check should play, given the number that it plays by default. The system property
     * {@value #SHARE_PROPERTY} scales that number down for a quicker and weaker run, but never below one match.
     */
    static int count(int byDefault) {
        String text = System.getProperty(SHARE_PROPERTY, "1");
        double share = Numbers.parse(text).map(BigDecimal::doubleValue).orElse(0.0);
        if (share <= 0 || share > 1) {
            throw new BadInputException(SHARE_PROPERTY + " must be above 0 and at most 1, not '" + text + "'");
        }
        return (int) Math.ceil(share * byDefault);
    }

    /**
     * Generates the match for a seed. Its horizon lies between a hundredth of {@code longestHorizon} and all of it.
     *
     * @param noisy whether outcomes may be random; if not, each action always has the same outcome under a menu
     */
    static GeneratedMatch of(long seed, boolean noisy, long longestHorizon) {
        SplittableRandom random = new SplittableRandom(seed);
        int actions = random.nextInt(2, MOST_ACTIONS + 1);
        long horizon = (long) ((double) longestHorizon * Math.pow(10, -random.nextDouble(2)));
        long type = PRICE_STEP * random.nextLong(Money.MAX_PRICE / PRICE_STEP);
        List<Menu> menus = Stream.generate(() -> Menu.of(actions, action -> lottery(random, type, noisy)))
                .limit(random.nextInt(1, MOST_MENUS + 1))
                .toList();
        List<Long> ends = LongStream.concat(
                        random.longs(menus.size() - 1, 1, horizon).sorted(), LongStream.of(horizon))
                .boxed()
                .toList();
        int watched = random.nextInt(4) == 0 ? random.nextInt(actions) : Game.NO_ACTION;
        return new GeneratedMatch(new Game(actions, horizon), type, menus, ends, watched);
    }

    /** Returns this match with another horizon. Each menu is offered for the same share of the periods as before. */
    GeneratedMatch lasting(long horizon) {
        List<Long> stretched =
                ends.stream().map(end -> end * horizon / game.horizon()).toList();
        return new GeneratedMatch(new Game(game.actions(), horizon), type, menus, stretched, watchedAction);
    }

    Match against(LearnerFactory learner) {
        return new Match(
                learner, type, briefing -> principal(), Briefing.of(game, Market.uniform(type), "tested", learner));
    }

    SteadyPrincipal principal() {
        return new Schedule();
    }

    /** Describes the match fully enough to reproduce a failure. Money is in micros. */
    @Override
    public String toString() {
        String schedule = IntStream.range(0, menus.size())
                .mapToObj(i -> describe(menus.get(i)) + " until period " + ends.get(i))
                .collect(Collectors.joining(", then "));
        return "K = " + game.actions() + ", T = " + game.horizon() + ", type " + type + ", " + schedule
                + (watchedAction == Game.NO_ACTION ? "" : ", or until action " + watchedAction + " is repeated");
    }

    private static String describe(Menu menu) {
        return IntStream.range(0, menu.actions())
                .mapToObj(menu::lottery)
                .map(lottery -> IntStream.range(0, lottery.size())
                        .mapToObj(i -> (float) lottery.probability(i) + " of "
                                + (Outcome.won(lottery.outcome(i)) == 1 ? "a win" : "no win") + " for "
                                + Outcome.paid(lottery.outcome(i)))
                        .collect(Collectors.joining(" or ")))
                .collect(Collectors.joining("; ", "[", "]"));
    }

    private static Lottery lottery(SplittableRandom random, long type, boolean noisy) {
        double chance = pick(random, noisy ? NOISY_WIN_CHANCES : SURE_WIN_CHANCES);
        boolean payOnWin = random.nextBoolean();
        long breakEven = payOnWin ? type : Math.round(chance * (double) type);
        long wanted = random.nextBoolean()
                ? breakEven + pick(random, PRICE_OFFSETS)
                : PRICE_STEP * random.nextLong(Money.MAX_PRICE / PRICE_STEP + 1);
        long price = Math.max(0, Math.min(Money.MAX_PRICE, wanted));
        return Lottery.of(
                new int[] {Outcome.of(true, price), Outcome.of(false, payOnWin ? 0 : price)},
                new double[] {chance, 1 - chance});
    }

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The principal, which offers the menus in order. */
    private final class Schedule implements SteadyPrincipal {
        private int stage;
        private int lastAction = Game.NO_ACTION;

        @Override
        public Menu mechanism(long period) {
            while (period > ends.get(stage)) {
                stage++;
            }
            return menus.get(stage);
        }

        @Override
        public void observe(long period, int action) {
            if (action == lastAction && action == watchedAction(period)) {
                stage++;
            }
            lastAction = action;
        }

        @Override
        public long steadyUntil(long period) {
            return ends.get(stage);
        }

        @Override
        public int watchedAction(long period) {
            return stage < menus.size() - 1 ? watchedAction : Game.NO_ACTION;
        }

        @Override
        public void observeBlock(long lastPeriod, long[] plays, int last) {
            lastAction = last;
        }
    }
}
