package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.spi.Rules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A baseline menu, and what follows it for each type.
 *
 * @param baseline for each action from 0
 * @param roles for each type, ascending, the role of each action from 1
 */
record Plan(List<Offer> baseline, List<List<Role>> roles) {
    /** An action's share of wins, and its payment in micros. */
    record Offer(double allocation, long payment) {
        static final Offer NOTHING = new Offer(0, 0);
        static final Offer JUNK = new Offer(0, Money.MAX_PRICE);
    }

    /**
     * A plan from a formula. Action 1 is for the lowest type that buys at the static price, and action 2, as much dearer
     * as the trigger allows, for those above. The others cost the highest price for nothing.
     */
    static Plan byFormula(Briefing briefing, Optional<Knowledge> knowledge) {
        Market market = briefing.market();
        long price = StaticBenchmark.of(market).price();
        int lowest = market.rankOf(price);
        List<Offer> baseline =
                new ArrayList<>(Collections.nCopies(briefing.game().actions(), Offer.JUNK));
        baseline.set(0, Offer.NOTHING);
        baseline.set(1, offer(1, (double) price - 1));
        Optional<Rules> eliminating = knowledge
                .map(known -> known.of(lowest))
                .filter(rules -> rules.elimination().isPresent());
        boolean splits = eliminating.isPresent() && baseline.size() > 2 && lowest < market.size() - 1;
        if (eliminating.isPresent()) {
            Rules rules = eliminating.get();
            double shade = Band.allocationRadius(rules).lasting();
            double slack = Band.paymentRadius(rules).lasting();
            double cheap = (double) price + slack - lead(rules, briefing.game(), (double) price);
            baseline.set(1, offer(1 - shade / Money.UNIT, cheap));
            if (splits) {
                double room = 2 * (slack + shade * (double) market.type(lowest + 1) / Money.UNIT);
                baseline.set(2, offer(1, cheap + Math.max(0, room - lead(rules, briefing.game(), room))));
            }
        }
        return new Plan(
                baseline,
                IntStream.range(0, market.size())
                        .mapToObj(rank -> luring(splits && rank > lowest ? 2 : 1, baseline.size()))
                        .toList());
    }

    /** A lead of g drops the rival after (2c/g)² plays, each of which loses the stake. This g costs least in all. */
    private static double lead(Rules rules, Game game, double stake) {
        double width = 2 * rules.elimination().orElseThrow().shrinking();
        return StrictMath.cbrt(2 * stake * width * width / (double) game.horizon());
    }

    private static Offer offer(double allocation, double payment) {
        return new Offer(Math.max(0, allocation), Math.round(Math.max(0, Math.min(Money.MAX_PRICE, payment))));
    }

    private static List<Role> luring(int lured, int actions) {
        return IntStream.range(1, actions)
                .mapToObj(action -> action == lured ? Role.LURE : Role.REPEL)
                .toList();
    }
}
