package dev.rentbench.audit.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.audit.Games;
import dev.rentbench.audit.RandomMarkets;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Seed;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteerTest {
    @Property(seed = "1", tries = 25)
    void noPlanFiresATriggerAtAnyHorizonInAFewGames(@ForAll long seed) {
        noPlanFiresATriggerAtAnyHorizon(seed);
    }

    @Tag("thorough")
    @Property(seed = "1", tries = 120)
    void noPlanFiresATriggerAtAnyHorizon(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        AuditedGame audited = anyGame(random, 13);
        Map<String, Object> attack = Games.anySteer(random, audited);

        assertThat(audited.play(attack, anyType(random, audited), 1, 1).get(0).triggeredAt())
                .as("%s in %s", attack, audited.game())
                .isEmpty();
    }

    @Property(seed = "2", tries = 60)
    void leapingPlaysItAsTheTextbookEngineDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        AuditedGame audited = anyGame(random, 5.7);
        Match match = audited.match(Games.anySteer(random, audited), anyType(random, audited));

        assertThat(Engine.LEAP.play(match, Seed.of("any")))
                .usingRecursiveComparison()
                .ignoringFields("leapt")
                .isEqualTo(Engine.TEXTBOOK.play(match, Seed.of("any")));
    }

    /** The baseline sells one action at 0.199999. Then price and allocation move to the edges of the trigger's band. */
    @Test
    void itsFormulaTakesFromALearnerThatCommitsAllThatTheBandAllows() {
        double plays = 23_996;
        double later = 1e6 - 3 * plays;
        double radius = Math.sqrt(2 * Math.log(1e6)) * (1 / Math.sqrt(plays) + 1 / Math.sqrt(later));

        MatchResult result = Games.game("ue-t", Games.USUAL, 3, 1_000_000)
                .play("steer", 400_000, 1, 1)
                .get(0);

        assertThat(result.revenue()).isCloseTo(plays * (0.199999 + 0.5) + later * (0.199999 + radius), within(2.0));
        assertThat((double) result.won()).isCloseTo(plays + later * (1 - radius), within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"ue-se-t,3,1e10", "ue-se-t-tight,3,1e6", "ue-se-t-tight,5,1e13", "ue-t,4,1e8"})
    void theModelPredictsPlay(String learner, int actions, double horizon) {
        AuditedGame audited = Games.game(learner, Games.USUAL, actions, (long) horizon);
        Planner.Opponent opponent = new Planner.Opponent(Games.rules(audited), audited.target(), Optional.empty());
        double radius = audited.baseline().radius() / Money.UNIT;
        SteerFamily family = new SteerFamily(
                opponent,
                List.of(new Item(1 - radius, 0.2 - radius / 2, 1), new Item(1, 0.2 + 0.8 * radius, 1)),
                0.2,
                1);

        Trial played = audited.trial(family.attack(family.starts().get(0)), 1, 1);

        Prediction predicted = family.prediction(family.items());
        assertThat(played.revenue() / Money.UNIT).isCloseTo(predicted.revenue(), within(5e-5));
        assertThat(played.market().rentKept()).isCloseTo(predicted.agentOutcome(), within(5e-4));
    }

    private static AuditedGame anyGame(SplittableRandom random, double mostDecades) {
        return Games.game(
                Games.TRIGGERED.get(random.nextInt(3)), RandomMarkets.of(random, 4), random.nextInt(2, 6), (long)
                        Math.pow(10, random.nextDouble(1, mostDecades)));
    }

    private static long anyType(SplittableRandom random, AuditedGame audited) {
        return audited.market().type(random.nextInt(audited.market().size()));
    }
}
