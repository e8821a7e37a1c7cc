package dev.rentbench.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.config.Plugin;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.principals.Principals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An audit must not make a learner look safer than it is. */
class AuditSoundnessTest {
    private static final double QUICK = 0.01;

    /** Declares the rules of UE-SE-T, but plays as another learner. */
    private record Impostor(LearnerFactory plays) implements DeclaresRules {
        @Override
        public Learner create(Agent agent) {
            return plays.create(agent);
        }

        @Override
        public Rules rules(Game game, long type) {
            return ((DeclaresRules) Learners.named("ue-se-t")).rules(game, type);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp3", "ogd", "tsallis-inf"})
    void aNoRegretLearnerIsNeverProtectedWhateverItIsCalledAndHoweverWeakTheSearch(String learner) {
        AuditResult result = Games.audit(Games.named("ue-se-t-tight", Games.opaque(learner)), Games.USUAL, 3, 0.001)
                .run(List.of(1000L), Optional.of(0.01));

        assertThat(result.protection().orElseThrow().proved()).isEmpty();
        assertThat(result.all())
                .allMatch(finding -> Double.isNaN(finding.rentFloor()) && Double.isNaN(finding.ceiling()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp3", "se"})
    void aFalseDeclarationProvesNothing(String learner) {
        Finding finding = Games.audit(Games.named("mine", new Impostor(Learners.named(learner))), Games.USUAL, 3, QUICK)
                .at(100_000);

        assertThat(finding.ceiling()).isNaN();
        assertThat(finding.warnings()).anyMatch(warning -> warning.contains("does not play by the rules"));
    }

    @Test
    @Tag("thorough")
    void theAnswerIsTheSameOnOneThreadAndOnMany() throws Exception {
        List<Finding> findings = new ArrayList<>();
        for (int threads : List.of(1, 5)) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            findings.add(pool.submit(() -> Games.audit(Games.learner("exp3"), Games.USUAL, 3, QUICK)
                            .at(20_000))
                    .get());
            pool.shutdown();
        }

        assertThat(findings.get(0)).isEqualTo(findings.get(1));
    }

    /** This inner learner stops buying for good once its total gain is not positive, which a clock would cause. */
    @Test
    void aGuardAroundALearnerThatNeverLooksAgainStillPaysTheStaticRevenue() {
        LearnerFactory touchy = agent -> new Learner() {
            private long gained;
            private boolean buys = true;

            @Override
            public int act(long period) {
                return buys ? 1 : 0;
            }

            @Override
            public void observe(long period, int action, int won, long paid) {
                gained += agent.type() * won - paid;
                buys = gained > 0;
            }
        };

        assertThat(Games.audit(Games.named("mine", new Guard(touchy, 0)), Games.USUAL, 3, QUICK)
                        .at(100_000)
                        .best()
                        .revenue())
                .isGreaterThan(200_000);
    }

    /** This learner buys at any price that ends in 777 micros, which no built-in family looks for. */
    @Test
    void aPlugInsFamilyIsSearchedAlongItsNamedDimension() {
        LearnerFactory superstitious = agent -> new Learner() {
            private boolean likes = true;

            @Override
            public int act(long period) {
                return likes ? 1 : 0;
            }

            @Override
            public void observe(long period, int action, int won, long paid) {
                likes = paid % 1000 == 777 && paid < 450_000;
            }
        };
        Plugin plugin = new Plugin() {
            @Override
            public List<AttackFamily> attacks(AttackTarget target) {
                return List.of(new LuckyPrices(target));
            }
        };
        Catalogs catalogs = new Catalogs(Learners.CATALOG, Principals.CATALOG, List.of(plugin), List.of(), "");

        Finding finding = new Audit(
                        new AuditSubject(
                                Games.named("mine", superstitious), Games.population(Games.USUAL), 2, catalogs, false),
                        0.05,
                        Optional.empty(),
                        any -> {})
                .at(1000);

        assertThat(finding.best().revenue()).isEqualTo(449_777);
    }

    private record LuckyPrices(AttackTarget target) implements AttackFamily {
        @Override
        public List<Dimension> dimensions() {
            return List.of(new Dimension("thousands", 100));
        }

        @Override
        public List<AttackPoint> starts() {
            return List.of(AttackPoint.of("thousands", 300));
        }

        @Override
        public Map<String, Object> attack(AttackPoint point) {
            return Map.of(
                    "name",
                    "menu",
                    "allocation",
                    List.of(0, 1),
                    "payment",
                    List.of(0, target.amount(1000 * Math.rint(point.get("thousands")) + 777)));
        }
    }

    @Test
    void tiedPricesAndARevenueUnderTheStaticOneAreWarnedOf() {
        LearnerFactory never = agent -> new Learner() {
            @Override
            public int act(long period) {
                return 0;
            }

            @Override
            public void observe(long period, int action, int won, long paid) {}
        };

        AuditResult result = Games.audit(Games.named("never", never), Market.uniform(200_000, 400_000), 3, QUICK)
                .run(List.of(100L), Optional.empty());

        assertThat(result.warnings())
                .satisfiesExactly(
                        tie -> assertThat(tie).contains("0.400000 and 0.200000 tie"),
                        low -> assertThat(low).contains("less than Rev* = 0.2000"));
        assertThat(AuditMeasure.MONEY_LOST.of(result.longest()).mean()).isZero();
    }

    /** The high type pays a twentieth of the revenue, so giving up 1% of the revenue can take a fifth of its rent. */
    @ParameterizedTest
    @ValueSource(strings = {"ue-t", "ue-se-t-tight"})
    @Tag("thorough")
    void theRentNearTheBestAllowsForShuttingOutARareType(String learner) {
        Market rareHigh = new Market(new long[] {200_000, 400_000}, new double[] {0.95, 0.05});

        Finding finding = Games.audit(Games.learner(learner), rareHigh, 3, 0.05).at(Game.MAX_HORIZON);

        assertThat(finding.nearBest().market().rentKept()).isCloseTo(0.8, within(0.02));
    }

    /** Selling to the high type alone earns 0.1992 statically, within 1% of 0.2, and leaves it nothing. */
    @Test
    void theRentNearTheBestShowsACliffThatTheBestAttackHides() {
        Market close = new Market(new long[] {200_000, 400_000}, new double[] {0.502, 0.498});

        Finding finding = Games.audit(Games.learner("ue-t"), close, 3, 0.05).at(Game.MAX_HORIZON);

        assertThat(finding.best().market().rentKept()).isGreaterThan(0.98);
        assertThat(finding.nearBest().market().rentKept()).isLessThan(0.01);
        assertThat(finding.nearBest().revenue())
                .isGreaterThanOrEqualTo(0.99 * finding.best().revenue());
    }
}
