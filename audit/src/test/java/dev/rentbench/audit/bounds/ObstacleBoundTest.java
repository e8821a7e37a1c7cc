package dev.rentbench.audit.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.audit.Games;
import dev.rentbench.audit.RandomMarkets;
import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.spi.Rules;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

/** The search over payoffs is sound only if no match beats one type's bound on any box that holds the match's menu. */
class ObstacleBoundTest {
    /** A baseline's means, starting with action 0. */
    private static final class Menu {
        final double[] allocation;
        final double[] payment;

        Menu(double[] allocation, double[] payment) {
            this.allocation = allocation;
            this.payment = payment;
        }

        double payoff(int action, double type) {
            return type * allocation[action] - payment[action];
        }

        double bestPayoff(double type) {
            return IntStream.range(0, payment.length)
                    .mapToDouble(action -> payoff(action, type))
                    .max()
                    .orElseThrow();
        }

        double topPrice(double highestType, IntPredicate keptAtFirst) {
            return IntStream.range(0, payment.length)
                    .filter(action ->
                            keptAtFirst.test(action) || payoff(action, highestType) == bestPayoff(highestType))
                    .mapToDouble(action -> payment[action])
                    .max()
                    .orElseThrow();
        }
    }

    @Property(seed = "5", tries = 8)
    void noPlanBeatsTheBoundInAFewGames(@ForAll long seed) {
        noPlanBeatsTheBound(seed);
    }

    @Tag("thorough")
    @Property(seed = "6", tries = 80)
    void noPlanBeatsTheBound(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        AuditedGame audited = Games.game(
                Games.TRIGGERED.get(random.nextInt(1, 3)), RandomMarkets.of(random, 3), random.nextInt(2, 13), (long)
                        Math.pow(10, random.nextDouble(5, 10)));
        RuledGame ruled = Games.rules(audited);
        Map<String, Object> attack = Games.anySteer(random, audited);
        double baseline = ruled.baselinePlays();
        Menu menu = new Menu(
                numbers(attack, "allocation").stream()
                        .mapToDouble(x -> (double) Math.round(x * baseline) / baseline)
                        .toArray(),
                numbers(attack, "payment").stream().mapToDouble(p -> p).toArray());
        int highest = audited.market().size() - 1;
        List<MatchResult> results = IntStream.rangeClosed(0, highest)
                .mapToObj(rank ->
                        audited.play(attack, audited.market().type(rank), 1, 1).get(0))
                .toList();
        // If the baseline skips action 0, this misses that action. Its payment of 0 cannot raise the top price.
        double topPrice = menu.topPrice(
                ruled.type(highest),
                action -> (double) results.get(highest).plays().get(action) > baseline + 1);

        for (int rank = 0; rank <= highest; rank++) {
            MatchResult result = results.get(rank);
            double paid = (double) result.paid() / Money.UNIT;
            assertWithinBound(ruled, rank, menu, topPrice, (double) result.won(), paid, random);
        }
    }

    @Property(seed = "7", tries = 40)
    void noDriftBeatsTheBoundUnderAFewRules(@ForAll long seed) {
        noDriftBeatsTheBoundUnderAnyRules(seed);
    }

    @Tag("thorough")
    @Property(seed = "8", tries = 2000)
    void noDriftBeatsTheBoundUnderAnyRules(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RuledGame ruled = anyRules(random);
        int actions = ruled.game().actions();
        int highest = ruled.market().size() - 1;
        double type = ruled.type(random.nextInt(highest + 1));
        double baseline = ruled.baselinePlays();
        double spread = ruled.payoffRadius(0).at(baseline);
        Menu menu = new Menu(new double[actions], new double[actions]);
        for (int action = 1; action < actions; action++) {
            double share = random.nextInt(4) == 0 ? random.nextDouble() : 1 - Math.max(0, random.nextDouble(-0.1, 0.1));
            double price = random.nextInt(4) == 0 ? 0.5 : share * type + spread * random.nextDouble(-2, 2);
            menu.allocation[action] = Math.rint(share * baseline) / baseline;
            menu.payment[action] = Math.max(0, Math.min(0.5, price));
        }
        List<DriftingMatch> matches = IntStream.rangeClosed(0, highest)
                .mapToObj(rank -> new DriftingMatch(ruled, rank, menu.allocation, menu.payment, random))
                .toList();
        double topPrice = menu.topPrice(ruled.type(highest), action -> matches.get(highest).keptAtFirst[action]);

        for (int rank = 0; rank <= highest; rank++) {
            DriftingMatch match = matches.get(rank);
            assertWithinBound(ruled, rank, menu, topPrice, match.won(), match.paid(), random);
        }
    }

    /**
     * With no room to drift, one selling action and one type of 0.4, a price of 0.4 − g makes the learner drop action 0
     * after (10/g)² plays. The revenue (0.4 − g)(1 − 100/(g²T)) is greatest near g = (80/T)^(1/3) = 0.002, at 0.397005.
     */
    @Test
    void itCountsThePlaysThatItTakesToDropActionZero() {
        Rules.Radius none = new Rules.Radius(0, 0);
        Rules rules = new Rules(
                100,
                true,
                Optional.of(new Rules.Radius(0, 5.0 * Money.UNIT)),
                Optional.of(new Rules.Trigger(none, none)));
        RuledGame ruled = new RuledGame(
                new Game(2, 10_000_000_000L), new Market(new long[] {400_000}, new double[] {1}), List.of(rules));

        assertThat(new PayoffSearch(ruled, Proof.NO_TYPE, 0).greatest(0.05, Deadline.none()))
                .isGreaterThanOrEqualTo(0.397005)
                .isCloseTo(0.397005, within(3e-5));
    }

    /** Checks one type's totals against the bound on a random box that holds the menu. Most of the boxes are tiny. */
    private static void assertWithinBound(
            RuledGame ruled, int rank, Menu menu, double topPrice, double won, double paid, SplittableRandom random) {
        double weight = random.nextBoolean() ? 0 : random.nextDouble();
        double width = random.nextInt(4) == 0 ? Math.pow(10, random.nextDouble(-4, -1)) : 1e-12;
        double own = menu.bestPayoff(ruled.type(rank));
        double next =
                menu.bestPayoff(ruled.type(Math.min(rank + 1, ruled.market().size() - 1)));
        ObstacleBound.Limits limits = new ObstacleBound.Limits(
                Math.max(0, own - width * random.nextDouble()),
                own + width * random.nextDouble(),
                next + width * random.nextDouble(),
                Math.max(0, topPrice - width * random.nextDouble()),
                topPrice + width * random.nextDouble());
        double worth = ruled.market().probability(rank) * paid - weight * (ruled.type(rank) * won - paid);

        assertThat(worth / ruled.horizon())
                .as("rank %d with weight %s and %s in %s", rank, weight, limits, ruled)
                .isLessThanOrEqualTo(new ObstacleBound(ruled, rank, weight).over(limits) + 1e-9);
    }

    /** Returns rules for a short match, in which every radius may have a lasting part, a shrinking part or both. */
    private static RuledGame anyRules(SplittableRandom random) {
        Market market = RandomMarkets.of(random, 3);
        int actions = random.nextInt(2, 9);
        long baseline = (long) Math.pow(10, random.nextDouble(0, 2.5));
        Rules.Radius allocation = new Rules.Radius(random.nextDouble(1e5), random.nextDouble(0.5e6, 1.5e6));
        Rules rules = new Rules(
                baseline,
                random.nextBoolean(),
                Optional.of(new Rules.Radius(Math.max(0, random.nextDouble(-2e4, 1e4)), random.nextDouble(1e6))),
                Optional.of(new Rules.Trigger(
                        allocation,
                        new Rules.Radius(random.nextDouble(6e4), Math.max(0, random.nextDouble(-5e5, 5e5))))));
        Game game = new Game(actions, actions * baseline + (long) Math.pow(10, random.nextDouble(0, 4.3)));
        return new RuledGame(game, market, Collections.nCopies(market.size(), rules));
    }

    private static List<Double> numbers(Map<String, Object> attack, String key) {
        return ((List<?>) Objects.requireNonNull(attack.get(key)))
                .stream().map(value -> ((Number) value).doubleValue()).toList();
    }
}
