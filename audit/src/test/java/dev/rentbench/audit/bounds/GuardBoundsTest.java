package dev.rentbench.audit.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.Games;
import dev.rentbench.audit.RandomMarkets;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardBoundsTest {
    private static Bounds bounds(int actions, long horizon) {
        return Bounds.of(new GuardRule(new Game(actions, horizon), 0), Games.USUAL)
                .orElseThrow();
    }

    /** The expected values come from a separate program. It tries only a grid of baselines, so may be a bit tighter. */
    @ParameterizedTest
    @CsvSource({"1e5,0.2091,0.52", "1e6,0.2047,0.76", "1e8,0.2015,0.94"})
    void areJustOutsideThoseFoundOnAGrid(double horizon, double ceiling, double floor) {
        Bounds bounds = bounds(3, (long) horizon);

        assertThat(bounds.ceiling() / Money.UNIT).isBetween(ceiling - 0.00005, ceiling + 0.0005);
        assertThat(bounds.rentFloor(200_000)).isBetween(floor - 30 / Math.sqrt(horizon) - 0.015, floor);
    }

    @Test
    void aSampleThatEarnsOverTheCeilingGetsTheFloorAtTheCeiling() {
        Bounds bounds = bounds(3, 100_000_000);

        assertThat(bounds.rentFloor(bounds.ceiling() + 100)).isBetween(0.95, 1.0);
    }

    @Test
    void typesNextToTheHighestPriceHaveBounds() {
        Bounds bounds = Bounds.of(new GuardRule(new Game(4, 100_000_000), 0), Market.uniform(250_000, 485_000, 499_999))
                .orElseThrow();

        assertThat(bounds.ceiling()).isBetween(485_000 * 2.0 / 3, 335_000.0);
        assertThat(bounds.rentFloor(bounds.ceiling())).isLessThanOrEqualTo(1);
    }

    @Property(seed = "1", tries = 5)
    void noBaselineGivesCapsOverTheCeilingOrAFloorUnderItsLinesInAFewGames(@ForAll long seed) {
        noBaselineGivesCapsOverTheCeilingOrAFloorUnderItsLines(seed);
    }

    /** Each action mixes a few outcomes, mostly such that one type about breaks even. */
    @Tag("thorough")
    @Property(seed = "1", tries = 25)
    void noBaselineGivesCapsOverTheCeilingOrAFloorUnderItsLines(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Market market = RandomMarkets.of(random, 3);
        Game game = new Game(random.nextInt(2, 5), (long) Math.pow(10, random.nextDouble(3, 10)));
        GuardRule rule = new GuardRule(game, random.nextBoolean() ? 0 : random.nextDouble(0.5));
        double[] types = IntStream.range(0, market.size())
                .mapToDouble(rank -> (double) market.type(rank) / Money.UNIT)
                .toArray();
        double earnings = Bounds.of(rule, market).orElseThrow().ceiling() / Money.UNIT;
        double later = 1 - (double) rule.baselinePeriods() / (double) game.horizon();
        List<Line> lines = types.length > 1 ? CapAndFloor.lines(rule, types[0], types[1]) : List.of();
        for (int i = 0; i < 2000; i++) {
            List<Offer> offers = Stream.generate(() -> Offer.near(types[random.nextInt(types.length)], random))
                    .limit(game.actions() - 1L)
                    .toList();
            List<GuardRule.Limits> limits = Arrays.stream(types)
                    .mapToObj(type -> rule.limits(
                            type,
                            offers.stream().map(offer -> offer.observed(type)).toList()))
                    .toList();
            double inBaseline = (1 - later)
                    * offers.stream().mapToDouble(Offer::paid).average().orElseThrow();

            assertThat(inBaseline
                            + later
                                    * IntStream.range(0, types.length)
                                            .mapToDouble(rank -> market.probability(rank)
                                                    * limits.get(rank).cap())
                                            .sum())
                    .isLessThanOrEqualTo(earnings);
            for (Line line : lines) {
                assertThat(limits.get(1).floor() / (1 - rule.headroom()))
                        .isGreaterThanOrEqualTo(
                                line.intercept() + line.slope() * limits.get(0).cap() - 1e-12);
            }
        }
    }

    @Tag("thorough")
    @Property(seed = "2", tries = 10)
    void noAttackBeatsThemWhateverTheInnerLearner(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Guard guard = new Guard(
                Learners.named(List.of("ucb", "se", "ue").get(random.nextInt(3))), random.nextBoolean() ? 0 : 0.1);
        Finding finding = Games.audit(
                        Games.named("mine", guard), RandomMarkets.of(random, 3), random.nextInt(2, 6), 0.02)
                .at((long) Math.pow(10, random.nextDouble(3, 8)));

        assertThat(finding.best().revenue()).isLessThanOrEqualTo(finding.ceiling());
        assertThat(finding.best().market().rentKept() < finding.rentFloor()).isFalse();
    }

    /** Pays {@code price} or nothing; a share {@code paidOnWins} of its plays both win and pay. */
    private record Offer(double wins, double paid, double price, double paidOnWins) {
        static Offer near(double type, SplittableRandom random) {
            double wins = random.nextBoolean() ? random.nextDouble() : 1 - Math.pow(10, -random.nextDouble(6));
            double paid = Math.max(
                    0, Math.min(0.5, type * wins + random.nextGaussian() * Math.pow(10, -random.nextDouble(1, 6))));
            double price = random.nextBoolean() ? 0.5 : paid + random.nextDouble() * (0.5 - paid);
            double paying = price > 0 ? paid / price : 0;
            return new Offer(
                    wins, paid, price, random.nextBoolean() ? Math.max(0, paying + wins - 1) : Math.min(paying, wins));
        }

        GuardRule.Observed observed(double type) {
            double payoff = type * wins - paid;
            double square = type * type * wins + price * paid - 2 * type * price * paidOnWins;
            return new GuardRule.Observed(
                    payoff, Math.max(0, square - payoff * payoff), paid, Math.max(0, paid * (price - paid)));
        }
    }
}
