package dev.rentbench.audit.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.Audit;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.RandomMarkets;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.AgentType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

class CeilingTest {
    private static final List<String> COVERED = Learners.CATALOG.names().stream()
            .filter(name -> Ceiling.of(Learners.named(name), new Game(2, 1000), Market.uniform(0))
                    .isPresent())
            .toList();

    @Test
    void coversTheLearnersThatDeclareATriggerAndNotTheNaiveOne() {
        assertThat(COVERED).contains("ue-t", "ue-se-t", "ue-se-t-tight").doesNotContain("ue", "se", "ucb");
        assertThat(Ceiling.of(Learners.naiveModification(), new Game(2, 1000), Market.uniform(0)))
                .isEmpty();
    }

    @Tag("thorough")
    @Property(seed = "2", tries = 25)
    void noAttackThatAnAuditFindsExceedsTheCeiling(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Market market = RandomMarkets.of(random, 3);
        List<AgentType> types = IntStream.range(0, market.size())
                .mapToObj(rank -> new AgentType(
                        BigDecimal.valueOf(market.type(rank), 6), market.type(rank), market.probability(rank)))
                .toList();
        Catalog.Entry<LearnerFactory> learner =
                Learners.CATALOG.configure(COVERED.get(random.nextInt(COVERED.size())), Context.of(2));
        Audit audit = new Audit(
                learner,
                new Population(Money.MODEL, types, market),
                random.nextInt(2, 6),
                Optional.of(0.3),
                (horizon, effort) -> {});
        Finding finding = audit.at(List.of((long) Math.pow(10, random.nextDouble(1, 12))), false)
                .get(0);
        assertThat(finding.best().market().revenue())
                .as("%s", finding)
                .isLessThanOrEqualTo(finding.ceiling().orElseThrow() + 1e-6);
    }
}
