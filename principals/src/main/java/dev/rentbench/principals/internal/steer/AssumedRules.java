package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.Rules;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Reads the {@code rules} parameter of {@code steer}, in which the user says how a learner plays. It is needed for a
 * learner that does not declare its own rules.
 */
final class AssumedRules {
    private static final Parameter PLAYS = Parameter.required("baseline-plays", "plays of each action in the baseline");
    private static final Parameter EXPLORES_ZERO =
            Parameter.defaulted("explores-zero", "true", "whether the baseline plays action 0");
    private static final Parameter ALLOCATION = Parameter.derived(
                    "allocation-radius", "no trigger", "how far the trigger lets a share of wins drift")
            .asList();
    private static final Parameter PAYMENT = Parameter.derived(
                    "payment-radius", "no trigger", "how far the trigger lets a mean payment drift")
            .asList();
    private static final Parameter ELIMINATION = Parameter.derived(
                    "elimination-radius", "it commits", "for each type, the confidence radius after one play")
            .asList();

    private AssumedRules() {}

    /**
     * Reads the user's description of how a learner plays, and returns a function that builds its rules once the number
     * of types (possible values of a win) is known. The description gives radii, which are how far a mean may move
     * before the learner drops an action or stops bidding. The user writes them as decimals, and the rules hold them in
     * millionths.
     */
    static IntFunction<KnownRules> read(Setting entry) {
        entry.allowOnly(List.of(PLAYS, EXPLORES_ZERO, ALLOCATION, PAYMENT, ELIMINATION));
        Optional<Rules.Trigger> trigger =
                entry.find(ALLOCATION).isPresent() || entry.find(PAYMENT).isPresent()
                        ? Optional.of(new Rules.Trigger(radius(entry.get(ALLOCATION)), radius(entry.get(PAYMENT))))
                        : Optional.empty();
        Optional<List<Double>> elimination = entry.find(ELIMINATION).map(AssumedRules::micros);
        long plays = entry.get(PLAYS).whole(elimination.isPresent() && trigger.isEmpty() ? 0 : 1, Game.MAX_HORIZON);
        boolean exploresZero = entry.get(EXPLORES_ZERO).flag();
        return types -> {
            int radiiGiven = elimination.map(List::size).orElse(types);
            if (radiiGiven != types) {
                throw entry.get(ELIMINATION)
                        .error("needs a value for each of the " + types + " types, but has " + radiiGiven);
            }
            List<Rules> byRank = IntStream.range(0, types)
                    .mapToObj(rank -> elimination.map(radii -> new Rules.Radius(0, radii.get(rank))))
                    .map(radius -> new Rules(plays, exploresZero, radius, trigger))
                    .toList();
            return new KnownRules(byRank, false);
        };
    }

    private static Rules.Radius radius(Setting given) {
        List<Double> parts = micros(given);
        if (parts.size() != 2) {
            throw given.error("needs two numbers, a and b, for a radius of a + b / sqrt(plays)");
        }
        return new Rules.Radius(parts.get(0), parts.get(1));
    }

    private static List<Double> micros(Setting list) {
        return list.items().stream()
                .map(item -> item.number("from 0 to 1e9", radius -> radius >= 0 && radius <= 1e9) * Money.UNIT)
                .toList();
    }
}
