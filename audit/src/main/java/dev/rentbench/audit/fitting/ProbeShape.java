package dev.rentbench.audit.fitting;

import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.List;

/**
 * The menus of a probe, the part of an attack that reads the type. The probe has rounds of equal length, over which its
 * payments move evenly from the first menu to the last.
 *
 * @param opening the menu before the type can show
 * @param rounds the number of rounds, unless the probe has fewer periods than that
 */
record ProbeShape(Offers opening, Offers first, Offers last, int rounds) {
    /** A scarce menu wins this share as often as the usual one, so that it gives every type only a small profit. */
    static final double SCARCE = 0.1;

    private static final int LEAST_ROUNDS = 32;
    private static final int MOST_ROUNDS = 256;
    private static final int ROUNDS_PER_TYPE = 3;

    /** A price that rises in this many steps passes a learner that objects only to sudden changes. */
    private static final int SLOW_ROUNDS = 128;

    /**
     * The constant prices to try, each as a share of the way from the lowest value to the highest. A probe disturbs a
     * learner's later choices least if its price is near the learner's value, so no one price suits all learners.
     */
    private static final List<Double> FLAT_PRICES = List.of(0.5, 0.15, 0.85, 0.015);

    /** The chance of a win on the cheaper of two offers between which the types choose differently. */
    private static final double CHEAPER_CHANCE = 0.5;

    /** The shares of its value of the cheaper offer that the lowest type is asked to pay. */
    private static final List<Double> CHEAPER_PAYMENTS = List.of(0.0, 0.5, 0.9);

    /** The share of its value of its offer that the lowest type pays on a menu with an offer for each type. */
    private static final double LADDER_PAYMENT = 0.7;

    /**
     * Returns the probes to try, starting with those that suit common learners. If the learner has an opening phase,
     * each is tried both after the given opening and after its own first menu.
     */
    static List<ProbeShape> all(FittingGame game, Offers opening) {
        Market market = game.market();
        double lowest = game.value(0);
        double highest = game.value(market.size() - 1);

        int rounds = Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, ROUNDS_PER_TYPE * market.size()));
        List<ProbeShape> shapes = new ArrayList<>();
        for (double share : FLAT_PRICES) {
            Offers flat = Offers.allAt(lowest + share * (highest - lowest));
            shapes.add(of(flat, flat, rounds));
        }
        // A learner that judges by mean payoffs stops buying only when the mean price so far passes its value. That
        // mean rises half as fast as the price, so this price rises by twice the range of the values.
        shapes.add(of(Offers.allAt(lowest), Offers.allAt(Math.min(Money.MAX_PRICE, 2 * highest - lowest)), rounds));
        shapes.add(of(Offers.allAt(lowest), Offers.allAt(highest), rounds));
        shapes.add(of(Offers.allAt(highest), Offers.allAt(highest), rounds));
        if (game.audited().game().actions() > 2) {
            shapes.addAll(choices(game, rounds));
        }
        shapes.add(of(Offers.allAt(Money.MAX_PRICE), Offers.allAt(Money.MAX_PRICE), rounds));
        shapes.add(
                of(Offers.allAt(ToldFit.BELOW_VALUE * lowest), Offers.allAt(highest), Math.max(rounds, SLOW_ROUNDS)));
        if (game.openingPeriods() > 0) {
            for (ProbeShape shape : List.copyOf(shapes)) {
                shapes.add(new ProbeShape(opening, shape.first, shape.last, shape.rounds));
            }
        }
        return shapes.stream().distinct().toList();
    }

    /** Returns the number of rounds in a probe of about this many periods. */
    int roundsIn(long periods) {
        return (int) Math.min(rounds, periods);
    }

    long roundLengthIn(long periods) {
        return periods / roundsIn(periods);
    }

    boolean isUncertain() {
        return opening.isUncertain() || first.isUncertain();
    }

    /** Returns the probes in which the types show themselves by choosing different selling actions. */
    private static List<ProbeShape> choices(FittingGame game, int rounds) {
        int types = game.market().size();
        double lowest = game.value(0);
        double highest = game.value(types - 1);
        double middle = (lowest + highest) / 2;
        // With two types the probe need only tell the sides of one value apart. With more, that value must move.
        double from = types == 2 ? middle : lowest;
        double to = types == 2 ? middle : highest;
        List<ProbeShape> shapes = new ArrayList<>();
        // Offers that neither win nor cost give a learner that never opts out a way to decline.
        shapes.add(of(choiceAt(from, 0, 0), choiceAt(to, 0, 0), rounds));
        shapes.add(of(choiceAt(middle, 0, 0), choiceAt(Math.min(Money.MAX_PRICE, 2 * highest), 0, 0), rounds));
        for (double share : CHEAPER_PAYMENTS) {
            double payment = share * CHEAPER_CHANCE * lowest;
            shapes.add(of(choiceAt(from, CHEAPER_CHANCE, payment), choiceAt(to, CHEAPER_CHANCE, payment), rounds));
        }
        Offers ladder = ladder(game);
        for (Offers menu : List.of(ladder, ladder.scaled(SCARCE), ladder.withSpreadPayments())) {
            shapes.add(of(menu, menu, rounds));
        }
        return shapes;
    }

    /**
     * Returns a menu with an offer for each type, or for each group of types if there are too few actions. Higher types
     * prefer the offers that win more often, and every type gains from its choice.
     */
    private static Offers ladder(FittingGame game) {
        int types = game.market().size();
        int groups = Math.min(types, game.audited().game().actions() - 1);
        List<Double> chances = new ArrayList<>(List.of(1.0 / groups));
        List<Double> payments = new ArrayList<>(List.of(LADDER_PAYMENT * game.value(0) / groups));
        for (int group = 1; group < groups; group++) {
            int firstRank = group * types / groups;
            double boundary = (game.value(firstRank - 1) + game.value(firstRank)) / 2;
            chances.add(0, (group + 1.0) / groups);
            payments.add(0, payments.get(0) + boundary / groups);
        }
        return new Offers(chances, payments, false);
    }

    private static ProbeShape of(Offers first, Offers last, int rounds) {
        return new ProbeShape(first, first, last, rounds);
    }

    /**
     * Returns a menu on which values above {@code boundary} prefer the sure win of action 1, and lower values prefer
     * the other offer. Every type can gain under it, so it reads the type without teaching the learner to stop buying.
     */
    private static Offers choiceAt(double boundary, double otherChance, double otherPayment) {
        return new Offers(
                List.of(1.0, otherChance), List.of(otherPayment + (1 - otherChance) * boundary, otherPayment), false);
    }
}
