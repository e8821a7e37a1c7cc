package dev.rentbench.audit.rules;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Rules;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Estimates the rules of a learner that declares none, by playing test matches against it. This works only for a
 * learner that opens by playing the actions in turn. The estimate is used only to plan an attack, which is then played
 * for real; no proof depends on it.
 */
public final class RuleGuess {
    /**
     * An opening counts as a baseline only if it has this many plays of each action. Many learners without a baseline
     * also begin with a few rounds of every action.
     */
    private static final long LEAST_BASELINE = 8;

    /**
     * The trigger's radius has a constant part and a part that shrinks with the plays. To separate them, it is measured
     * twice: early, and after this many times the baseline's plays.
     */
    private static final long LATE_MULTIPLE = 12;

    /**
     * The measured trigger radius is multiplied by this, so that an attack stays inside the true radius even if that
     * does not have exactly the fitted form.
     */
    private static final double SAFETY_FACTOR = 0.998;

    private static final int DIGITS = 7;
    private static final long TOP_TYPE = Money.MAX_PRICE - 1;

    private final AuditedGame audited;
    private final RuleExperiments experiments;
    private final Deadline deadline;
    private final int actions;
    private final long horizon;

    private RuleGuess(AuditedGame audited, Deadline deadline) {
        this.audited = audited;
        experiments = new RuleExperiments(audited);
        this.deadline = deadline;
        actions = audited.game().actions();
        horizon = audited.game().horizon();
    }

    /**
     * Estimates the learner's decision rules from test matches. Returns nothing if the learner does not open by playing
     * the actions in turn, or if that opening is very short or takes more than half the match.
     */
    public static Optional<RuledGame> of(AuditedGame audited, Deadline deadline) {
        return new RuleGuess(audited, deadline).guess();
    }

    /** Writes estimated rules in the form that the attack {@code steer} takes as a parameter. */
    public static Map<String, Object> entry(RuledGame ruled) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("baseline-plays", ruled.common().baselinePlays());
        entry.put("explores-zero", ruled.common().exploresActionZero());
        if (ruled.common().trigger().isPresent()) {
            entry.put("allocation-radius", parts(ruled.allocationRadius()));
            entry.put("payment-radius", parts(ruled.paymentRadius()));
        }
        if (ruled.eliminates()) {
            entry.put(
                    "elimination-radius",
                    IntStream.range(0, ruled.market().size())
                            .mapToObj(rank ->
                                    Entries.rounded(ruled.toleratedLead(rank).shrinking() / 2, DIGITS))
                            .toList());
        }
        return entry;
    }

    private static List<BigDecimal> parts(RuledGame.Radius radius) {
        return List.of(Entries.rounded(radius.lasting(), DIGITS), Entries.rounded(radius.shrinking(), DIGITS));
    }

    private Optional<RuledGame> guess() {
        if (!startsWithRoundRobin()) {
            return Optional.empty();
        }
        Market market = audited.market();
        long opening = playsUntilDropped(market.type(0), Money.MAX_PRICE);
        if (opening < LEAST_BASELINE || opening * actions > horizon / 2) {
            return Optional.empty();
        }
        boolean exploresZero =
                counts(market.type(0), (actions - 1) * (opening - 1)).get(0) > 0;
        Optional<Rules.Radius> lowest = elimination(market.type(0), opening);
        Optional<Rules.Radius> highest = lowest.flatMap(radius -> elimination(market.type(market.size() - 1), opening));
        long plays = opening - (highest.isPresent() ? 1 : 0);
        Rules untriggered = new Rules(plays, exploresZero, highest, Optional.empty());
        Optional<Rules.Radius> payment = trigger(untriggered, 1, Money.MAX_PRICE);
        Optional<Rules.Radius> allocation = trigger(untriggered, 0, 0);
        Rules.Radius unwatched = new Rules.Radius(Money.UNIT, 0);
        Optional<Rules.Trigger> trigger = payment.or(() -> allocation)
                .map(any -> new Rules.Trigger(allocation.orElse(unwatched), payment.orElse(unwatched)));
        return Optional.of(new RuledGame(
                audited.game(),
                market,
                IntStream.range(0, market.size())
                        .mapToObj(rank -> new Rules(
                                plays,
                                exploresZero,
                                highest.map(top -> between(lowest.orElseThrow(), top, rank)),
                                trigger))
                        .toList()));
    }

    /**
     * Estimates a buyer type's elimination radius (half the payoff gap at which it drops an action), by interpolating
     * linearly between the radii measured for the lowest and highest types.
     */
    private Rules.Radius between(Rules.Radius lowest, Rules.Radius highest, int rank) {
        Market market = audited.market();
        double share = (double) (market.type(rank) - market.type(0))
                / (double) Math.max(1, market.type(market.size() - 1) - market.type(0));
        return new Rules.Radius(0, lowest.shrinking() + share * (highest.shrinking() - lowest.shrinking()));
    }

    /**
     * Returns whether the learner opens by playing all the actions equally often, even though only action 1 is worth
     * playing. It may leave out action 0, which opts out.
     */
    private boolean startsWithRoundRobin() {
        AuditedMatch match = experiments.on(1, 0, TOP_TYPE);
        match.play(LEAST_BASELINE * actions * (actions - 1));
        List<Long> plays = match.checkpoint().plays();
        return plays.stream().filter(count -> count > 0).distinct().count() == 1
                && !plays.subList(1, actions).contains(0L);
    }

    private List<Long> counts(long type, long periods) {
        AuditedMatch match = experiments.on(0, Money.MAX_PRICE, type);
        match.play(periods);
        return match.checkpoint().plays();
    }

    /**
     * Estimates the elimination radius (half the payoff gap at which the learner drops an action), from how many plays
     * it takes to drop an action that makes a small loss. Returns nothing if time runs out, or if the learner drops
     * even the smallest loss as soon as its opening phase ends. Such a learner commits to one action, and does not drop
     * actions gradually.
     */
    private Optional<Rules.Radius> elimination(long type, long opening) {
        for (long loss = Money.MAX_PRICE / 2; loss > 0 && !deadline.cutsShort(); loss /= 2) {
            long plays = playsUntilDropped(type, loss);
            if (plays > opening + 1) {
                return Optional.of(new Rules.Radius(0, (double) loss * Math.sqrt((double) plays - 0.5) / 2));
            }
        }
        return Optional.empty();
    }

    /**
     * Estimates how far an action's win rate or mean payment can drift from its value in the learner's opening phase
     * before the learner stops bidding for good. Returns nothing if the learner never stops.
     *
     * <p>One trial match switches action 1 to the given allocation and payment early, and another does so late. The two
     * drifts at which the learner stopped are fitted by a + b/√n, where n is the number of plays.
     */
    private Optional<Rules.Radius> trigger(Rules rules, int allocation, long payment) {
        long left = horizon - rules.baselinePeriods(audited.game());
        long late = Math.min(LATE_MULTIPLE * rules.baselinePlays(), left / 2);
        Optional<Tolerated> first = tolerated(rules, late / LATE_MULTIPLE, allocation, payment);
        return first.flatMap(early -> tolerated(rules, late, allocation, payment)
                .map(later -> {
                    double shrinking = Math.max(
                            0,
                            (early.move() - later.move())
                                    / (1 / Math.sqrt(early.plays()) - 1 / Math.sqrt(later.plays())));
                    double lasting = Math.min(
                            early.move() - shrinking / Math.sqrt(early.plays()),
                            later.move() - shrinking / Math.sqrt(later.plays()));
                    return Double.isFinite(shrinking)
                            ? new Rules.Radius(SAFETY_FACTOR * Math.max(0, lasting), SAFETY_FACTOR * shrinking)
                            : new Rules.Radius(0, 0);
                }));
    }

    /**
     * How far an action's mean had moved from its value in the learner's opening phase, in micros, just before the
     * learner gave the action up, and how many plays that mean covered.
     */
    private record Tolerated(double move, double plays) {}

    private Optional<Tolerated> tolerated(Rules rules, long wait, int allocation, long payment) {
        long change = rules.baselinePeriods(audited.game()) + wait;
        AuditedMatch match = experiments.afterFreePeriods(change, allocation, payment, TOP_TYPE);
        long before = match.checkpoint().plays().get(1);
        long last = experiments.playsUntilAbandoned(match) - 1;
        double plays = (double) (last - (rules.elimination().isPresent() ? 0 : rules.baselinePlays()));
        double move = (double) (last - before) * (double) (allocation == 0 ? Money.UNIT : payment) / plays;
        return match.played() < horizon && last >= before && plays > 0
                ? Optional.of(new Tolerated(move, plays))
                : Optional.empty();
    }

    private long playsUntilDropped(long type, long payment) {
        return experiments.playsUntilAbandoned(experiments.on(0, payment, type));
    }
}
