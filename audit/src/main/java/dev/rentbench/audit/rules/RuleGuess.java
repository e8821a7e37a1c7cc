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
 * Measures, by experiments on it, the rules of a learner that opens with a round robin but declares nothing. The guess only
 * aims an attack, which play then confirms or refutes. No proof rests on it.
 */
public final class RuleGuess {
    /** A shorter opening is too common among learners that have no baseline. */
    private static final long LEAST_BASELINE = 8;

    /** Radii are measured after so many times the baseline's plays, to tell the lasting part from the shrinking. */
    private static final long LATE = 12;

    /** A trigger's radius is taken to be this much smaller than measured, as it need not have the form that is fitted. */
    private static final double CAUTION = 0.998;

    private static final int DIGITS = 7;
    private static final long TOP_TYPE = Money.MAX_PRICE - 1;

    private final AuditedGame audited;
    private final Laboratory laboratory;
    private final Deadline deadline;
    private final int actions;
    private final long horizon;

    private RuleGuess(AuditedGame audited, Deadline deadline) {
        this.audited = audited;
        laboratory = new Laboratory(audited);
        this.deadline = deadline;
        actions = audited.game().actions();
        horizon = audited.game().horizon();
    }

    /** Empty if the learner does not open that way. */
    public static Optional<RuledGame> of(AuditedGame audited, Deadline deadline) {
        return new RuleGuess(audited, deadline).guess();
    }

    /** The same rules, as {@code steer} reads them. */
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

    private Rules.Radius between(Rules.Radius lowest, Rules.Radius highest, int rank) {
        Market market = audited.market();
        double share = (double) (market.type(rank) - market.type(0))
                / (double) Math.max(1, market.type(market.size() - 1) - market.type(0));
        return new Rules.Radius(0, lowest.shrinking() + share * (highest.shrinking() - lowest.shrinking()));
    }

    /** Whether it keeps to equal counts, though only action 1 is any good. */
    private boolean startsWithRoundRobin() {
        AuditedMatch match = laboratory.on(1, 0, TOP_TYPE);
        match.play(LEAST_BASELINE * actions * (actions - 1));
        List<Long> plays = match.checkpoint().plays();
        return plays.stream().filter(count -> count > 0).distinct().count() == 1
                && !plays.subList(1, actions).contains(0L);
    }

    private List<Long> counts(long type, long periods) {
        AuditedMatch match = laboratory.on(0, Money.MAX_PRICE, type);
        match.play(periods);
        return match.checkpoint().plays();
    }

    /** From when a small loss is dropped; empty for a learner that drops even the smallest at the end of its opening. */
    private Optional<Rules.Radius> elimination(long type, long opening) {
        for (long loss = Money.MAX_PRICE / 2; loss > 0 && !deadline.cutsShort(); loss /= 2) {
            long plays = playsUntilDropped(type, loss);
            if (plays > opening + 1) {
                return Optional.of(new Rules.Radius(0, (double) loss * Math.sqrt((double) plays - 0.5) / 2));
            }
        }
        return Optional.empty();
    }

    /** Fitted to an early change of action 1's terms and a late one. */
    private Optional<Rules.Radius> trigger(Rules rules, int allocation, long payment) {
        long left = horizon - rules.baselinePeriods(audited.game());
        long late = Math.min(LATE * rules.baselinePlays(), left / 2);
        Optional<Tolerated> first = tolerated(rules, late / LATE, allocation, payment);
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
                            ? new Rules.Radius(CAUTION * Math.max(0, lasting), CAUTION * shrinking)
                            : new Rules.Radius(0, 0);
                }));
    }

    /** The furthest that a mean moved, in micros, before the learner left, and the plays that it was a mean of. */
    private record Tolerated(double move, double plays) {}

    private Optional<Tolerated> tolerated(Rules rules, long wait, int allocation, long payment) {
        long change = rules.baselinePeriods(audited.game()) + wait;
        AuditedMatch match = laboratory.afterFreePeriods(change, allocation, payment, TOP_TYPE);
        long before = match.checkpoint().plays().get(1);
        long last = laboratory.playsOnceLeft(match) - 1;
        double plays = (double) (last - (rules.elimination().isPresent() ? 0 : rules.baselinePlays()));
        double move = (double) (last - before) * (double) (allocation == 0 ? Money.UNIT : payment) / plays;
        return match.played() < horizon && last >= before && plays > 0
                ? Optional.of(new Tolerated(move, plays))
                : Optional.empty();
    }

    private long playsUntilDropped(long type, long payment) {
        return laboratory.playsOnceLeft(laboratory.on(0, payment, type));
    }
}
