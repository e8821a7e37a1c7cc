package dev.rentbench.audit.rules;

import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A game and a market, together with the rules that the learner follows for each type. Its methods give money on the
 * paper's scale, where the highest price is 1/2.
 *
 * @param byRank the learner's rules for each type, the lowest type first
 */
public record RuledGame(Game game, Market market, List<Rules> byRank) {
    /**
     * The drift in a mean that is tolerated by a learner with no trigger (no rule to opt out once outcomes drift). It
     * is wider than any mean can move, so it limits nothing.
     */
    private static final Rules.Radius UNWATCHED = new Rules.Radius(2.0 * Money.UNIT, 0);

    /**
     * A tolerance for a mean of n plays, equal to {@code lasting + shrinking / √n}. Money is in units where the highest
     * price is 1/2.
     */
    public record Radius(double lasting, double shrinking) {
        static Radius of(Rules.Radius micros) {
            return new Radius(micros.lasting() / Money.UNIT, micros.shrinking() / Money.UNIT);
        }

        public double at(double plays) {
            return lasting + shrinking / Math.sqrt(Math.max(1, plays));
        }
    }

    /** Returns the rules that the learner declares for this game, or nothing if it declares none. */
    public static Optional<RuledGame> declared(LearnerFactory learner, Game game, Market market) {
        return learner instanceof DeclaresRules declared
                ? Optional.of(new RuledGame(
                        game,
                        market,
                        IntStream.range(0, market.size())
                                .mapToObj(rank -> declared.rules(game, market.type(rank)))
                                .toList()))
                : Optional.empty();
    }

    /**
     * Returns the lowest buyer type's rules. Use them for whatever is the same for all types, such as the length of the
     * opening phase.
     */
    public Rules common() {
        return byRank.get(0);
    }

    public boolean eliminates() {
        return common().elimination().isPresent();
    }

    public double type(int rank) {
        return (double) market.type(rank) / Money.UNIT;
    }

    public double horizon() {
        return (double) game.horizon();
    }

    public double baselinePlays() {
        return (double) common().baselinePlays();
    }

    public double baselinePeriods() {
        return (double) common().baselinePeriods(game);
    }

    public Radius allocationRadius() {
        return Radius.of(common().trigger().map(Rules.Trigger::allocation).orElse(UNWATCHED));
    }

    public Radius paymentRadius() {
        return Radius.of(common().trigger().map(Rules.Trigger::payment).orElse(UNWATCHED));
    }

    /**
     * Returns how far an action's mean payoff may trail the best action's before this buyer type drops it. That is
     * twice the radius in {@link Rules#elimination()}, or 0 for a learner that commits to one action instead.
     */
    public Radius toleratedLead(int rank) {
        return byRank.get(rank)
                .elimination()
                .map(Radius::of)
                .map(radius -> new Radius(2 * radius.lasting(), 2 * radius.shrinking()))
                .orElse(new Radius(0, 0));
    }

    /**
     * Returns how far an action's mean payoff to this buyer type can move from its value in the opening phase, without
     * making the learner opt out for good.
     */
    public Radius payoffRadius(int rank) {
        return new Radius(
                type(rank) * allocationRadius().lasting() + paymentRadius().lasting(),
                type(rank) * allocationRadius().shrinking() + paymentRadius().shrinking());
    }
}
