package dev.rentbench.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The general method must find the attacks that were written for single learners, without knowing those learners. */
@Tag("thorough")
class UnknownLearnersTest {
    /** Each row has the period in which the type shows, and revenues that were measured independently of the audit. */
    static Stream<Arguments> learners() {
        return Stream.of(
                arguments("forgiving", RobbableLearners.FORGIVING, 101, 0.2742, 0.2769),
                arguments("odd opening", RobbableLearners.ODD_OPENING, 7322, 0.2664, 0.2702),
                arguments("restarting", RobbableLearners.RESTARTING, 91, 0.4868, 0.4912),
                arguments("never opts out", RobbableLearners.NEVER_OPTS_OUT, 2, 0.2796, 0.2802));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("learners")
    void theAuditEarnsAboutAsMuchAsAnAttackMadeForTheLearner(
            String name, LearnerFactory learner, long toldAt, double madeForIt, double ifTold) {
        Finding finding =
                Games.audit(Games.named(name, learner), Games.USUAL, 3, 1).at(100_000);

        assertThat(finding.told().period()).hasValue(toldAt);
        assertThat(finding.best().revenue() / Money.UNIT).isGreaterThan(madeForIt - 0.01);
        assertThat(finding.told().market().revenue() / Money.UNIT).isGreaterThan(ifTold - 0.005);
        assertThat(finding.best().market().rentKept()).isLessThan(0.1);
    }

    static Stream<LearnerFactory> watchers() {
        return Stream.of(
                RobbableLearners.WATCHES_MEDIAN,
                RobbableLearners.WATCHES_PAYOFF,
                RobbableLearners.RESTARTS_AFTER_OUTAGE);
    }

    /** No plain rise in price gets past these learners, but each one's comment says what does. */
    @ParameterizedTest
    @MethodSource("watchers")
    void aLearnerThatWatchesOneStatisticIsNotCleared(LearnerFactory learner) {
        Finding finding =
                Games.audit(Games.named("mine", learner), Games.USUAL, 3, 0.5).at(30_000);

        assertThat(finding.told().market().rentKept()).isLessThan(0.3);
        assertThat(finding.told().market().revenue() / Money.UNIT).isGreaterThan(0.25);
    }

    /** The attack is found in a much shorter game. It can charge the highest price in all but 90 of 2,500 periods. */
    @Test
    void anAttackOnRulesThatCountPeriodsCarriesToALongMatch() {
        Finding finding = Games.audit(Games.named("mine", RobbableLearners.RESTARTING), Games.USUAL, 3, 0.3)
                .at(3_000_000);

        assertThat(finding.best().revenue() / Money.UNIT).isGreaterThan(0.48);
    }

    /**
     * A price that rises by 0.005 in 200 periods passes every value within 14,000 periods. The mean value is 0.28125.
     */
    @Test
    void aSlowRiseReadsFourTypes() {
        Market four = Market.uniform(112_500, 225_000, 337_500, 450_000);

        Finding finding = Games.audit(Games.named("mine", RobbableLearners.FORGIVING), four, 5, 1)
                .at(1_000_000);

        assertThat(finding.best().revenue() / Money.UNIT).isGreaterThan(0.27);
    }
}
