package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.principals.internal.Offer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The plan of a {@code steer} attack: the terms during the learner's baseline, and what to do with each action
 * afterwards.
 *
 * @param baseline each action's terms during the baseline, starting with action 0
 * @param roles for each type in ascending order, the role of each action, starting with action 1
 */
record Plan(List<Offer> baseline, List<List<Role>> roles) {
    /** The worst possible terms, for actions that the plan does not need: the highest price, and never a win. */
    private static final Offer WORST = new Offer(0, Money.MAX_PRICE);

    /**
     * Returns the default plan, which needs no tuning. Action 1 is meant for the lowest type (value of a win) that buys
     * at the fixed price which earns the most. If the learner is known to drop poor actions gradually, action 2 is
     * meant for any higher types, and is as much dearer as the price drift that the learner tolerates can make up for.
     * The other actions cost the highest price and never win.
     */
    static Plan byFormula(Briefing briefing, Optional<KnownRules> knowledge) {
        Market market = briefing.market();
        int actions = briefing.game().actions();
        long price = StaticBenchmark.of(market).price();
        int lowest = market.rankOf(price);
        List<Offer> baseline = new ArrayList<>(Collections.nCopies(actions, WORST));
        baseline.set(0, Offer.NOTHING);
        baseline.set(1, offer(1, (double) price - 1));
        Optional<Rules> eliminating = knowledge
                .map(known -> known.of(lowest))
                .filter(rules -> rules.elimination().isPresent());
        boolean splits = eliminating.isPresent() && actions > 2 && lowest < market.size() - 1;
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
        List<List<Role>> roles = IntStream.range(0, market.size())
                .mapToObj(rank -> luring(splits && rank > lowest ? 2 : 1, actions))
                .toList();
        return new Plan(baseline, roles);
    }

    /**
     * Returns the lead in payoff, in micros per play, that the seller should give its preferred action over a rival
     * action. If the learner's confidence radius after n plays is c/√n, a lead of g makes it drop the rival after
     * (2c/g)² plays, each of which costs the seller {@code stake}. The lead itself costs g in every period, and the
     * result minimises the sum of the two costs.
     */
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
