package dev.rentbench.experiments.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Auction;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.Replay;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.results.BestFixed;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.store.ResultStore;
import dev.rentbench.experiments.store.StoredResults;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The best fixed action against plug-in principals that declare that they do not adapt. */
class BestFixedSearchTest {
    private static final Menu CHEAP = Menu.postedPrice(3, 100_000);
    private static final Menu SECOND_IS_FREE = Menu.of(3, action -> Lottery.sure(action == 2, 0));

    private final List<String> warnings = new ArrayList<>();

    private interface NonAdaptive extends PrincipalFactory {
        @Override
        default boolean adapts() {
            return false;
        }
    }

    private interface NonAdaptiveCopying extends CopyingPrincipalFactory {
        @Override
        default boolean adapts() {
            return false;
        }
    }

    /** Chooses its mechanism by the number of periods that it has been told of, so it must be told of each. */
    private static final class Counting implements Principal {
        private final LongFunction<Mechanism> afterPeriods;
        private long periods;

        Counting(LongFunction<Mechanism> afterPeriods) {
            this.afterPeriods = afterPeriods;
        }

        @Override
        public Mechanism mechanism(long period) {
            return afterPeriods.apply(periods);
        }

        @Override
        public void observe(long period, int action) {
            periods++;
        }
    }

    /** Holds {@link #CHEAP} for the first stretch and {@link #SECOND_IS_FREE} for every later one. */
    private static final class Steady implements SteadyPrincipal {
        private final long stretch;
        private long periods;

        Steady(long stretch) {
            this.stretch = stretch;
        }

        @Override
        public Menu mechanism(long period) {
            return periods < stretch ? CHEAP : SECOND_IS_FREE;
        }

        @Override
        public long steadyUntil(long period) {
            return period + Math.floorMod(-period, stretch);
        }

        @Override
        public void observe(long period, int action) {
            periods++;
        }

        @Override
        public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
            periods += Arrays.stream(plays).sum();
        }
    }

    @Test
    void exactlyFiveBuiltInPrincipalsDeclareThatTheyDoNotAdapt() {
        String menu = "allocation: [0, 1, 1], payment: [0, 0.1, 0.2]";
        Node keys = Yaml.read("""
                {types: [0.2, 0.4], horizons: [10], learners: [ucb], principals: [
                  {name: menu, %1$s}, {name: mixture, menus: [{%1$s}]}, {name: schedule, stages: [{%1$s}]}, myerson,
                  {name: log, file: x, order: [resample, replay]}, {name: log, label: warns, file: x, bids: [0, 0, 0]},
                  bait, probe, ucb-probe, creep, split, steer]}""".formatted(menu), "test");

        Experiment experiment = Experiment.read(keys, Catalogs.with(List.of()), (entry, money) -> new int[] {7});

        assertThat(experiment.entrants().principals().values())
                .filteredOn(principal -> !principal.adapts())
                .extracting(Entrant::name)
                .containsExactly("menu", "mixture", "schedule", "myerson", "log", "log", "log");
    }

    @Test
    void aSteadyPlugInIsExactAtAnyHorizon() {
        assertThat(search((NonAdaptive) briefing -> new Steady(250_000_000_000L), "1e12"))
                .containsExactly(best(2, 300_000));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aPlugInThatIsNotSteadyIsAskedInEveryPeriod() {
        NonAdaptive plugIn = briefing -> new Counting(periods -> periods < 10 ? CHEAP : SECOND_IS_FREE);

        assertThat(search(plugIn, "10, 100")).containsExactly(best(1, 300_000), best(2, 360_000));
    }

    @Test
    void aPlugInMayOfferReplaysAndMenusInOneMatch() {
        Replay replay = new Replay(new Auction(new int[] {0, 50_000, 300_000}, false), new int[] {0, 200_000});

        assertThat(search(
                        (NonAdaptive) briefing -> new Counting(periods -> periods < 50 ? replay : SECOND_IS_FREE),
                        "100"))
                .containsExactly(best(2, 350_000));
    }

    @Test
    void aCopyingPlugInIsGivenItsCopies() {
        NonAdaptiveCopying plugIn = (briefing, copies) -> {
            assertThat(copies.create(0, new SplitMix64(1)).act(1)).isBetween(0, 2);
            return new Counting(periods -> CHEAP);
        };

        assertThat(search(plugIn, "100")).containsExactly(best(1, 300_000));
    }

    @Test
    void aHorizonThatNeedsTooManyStepsIsLeftToAnEstimate() {
        assertThat(search((NonAdaptive) briefing -> new Counting(periods -> CHEAP), "1e13, 100, 1e12"))
                .containsExactly(best(1, 300_000));
        assertThat(search((NonAdaptive) briefing -> new Steady(10), "1e12")).isEmpty();
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.startsWith("mine: from T = 1e12 on"));
    }

    @Test
    void aPlugInThatThrowsOrOffersNonsenseIsLeftToAnEstimate() {
        assertThat(List.<NonAdaptive>of(
                        briefing -> {
                            throw new AssertionError("broken");
                        },
                        briefing -> new Counting(periods -> List.of(CHEAP).get((int) periods)),
                        briefing -> new Counting(periods -> Menu.postedPrice(4, 0))))
                .allSatisfy(plugIn -> assertThat(search(plugIn, "100")).isEmpty());
    }

    @Test
    void aPlugInThatHangsIsAbandoned() {
        CompletableFuture<Mechanism> never = new CompletableFuture<>();
        Plan plan = prepare((NonAdaptive) briefing -> new Counting(periods -> never.join()), "10, 100")
                .plan();

        assertThat(BestFixedSearch.of(plan, warnings::add, Duration.ofMillis(50)))
                .isEmpty();
        assertThat(warnings).hasSize(1);
        never.complete(CHEAP);
    }

    @Test
    void aPlugInThatDeclaresNothingOrCannotAnswerCountsAsAdaptive() {
        PrincipalFactory silent = briefing -> new Steady(10);
        PrincipalFactory broken = new PrincipalFactory() {
            @Override
            public Principal create(Briefing briefing) {
                return new Steady(10);
            }

            @Override
            public boolean adapts() {
                throw new IllegalStateException("broken");
            }
        };

        assertThat(search(silent, "100")).isEmpty();
        assertThat(search(broken, "100")).isEmpty();
        assertThat(warnings).isEmpty();
    }

    @Test
    void aSummaryTreatsThePlugInAsNonAdaptiveAndEstimatesWhatTheSearchCouldNotFind(@TempDir Path directory) {
        PreparedExperiment prepared = prepare((NonAdaptive) briefing -> new Counting(periods -> CHEAP), "100, 1000001");
        try (ResultStore store = ResultStore.in(directory)) {
            store.begin(prepared.describe("", ""));
            for (int i = 0; i < 2; i++) {
                PlannedCell planned = prepared.plan().cells().get(i);
                store.add(i, new PlayedMatch(1, Engine.STEP.play(planned.match(), Seed.of("any")), 0));
            }
            RunDescription run = store.latestRun();
            RunSummary summary = new RunSummary(new StoredResults(store, run), Measure.ALL, (cell, played) -> {});

            assertThat(summary.someoneAdapts()).isFalse();
            assertThat(summary.bestFixed(run.cells().get(0))).contains(best(1, 300_000));
            assertThat(summary.bestFixed(run.cells().get(1)).orElseThrow().utility())
                    .isCloseTo(300_000, within(1e-6));
            assertThat(run.origin().warnings()).singleElement().asString().contains("estimate");
        }
    }

    private static BestFixed best(int action, double utility) {
        return new BestFixed(OptionalInt.of(action), utility);
    }

    private List<BestFixed> search(PrincipalFactory plugIn, String horizons) {
        return List.copyOf(BestFixedSearch.of(prepare(plugIn, horizons).plan(), warnings::add, Duration.ofMinutes(1))
                .values());
    }

    private static PreparedExperiment prepare(PrincipalFactory plugIn, String horizons) {
        Catalog<PrincipalFactory> principals = new Catalog<>("principal", List.of(Definition.of("mine", "", plugIn)));
        String yaml = "{types: [0.4], actions: 3, learners: [ucb], principals: [mine], horizons: [" + horizons + "]}";
        return PreparedExperiment.prepare(
                ExperimentSource.ofBareFlags("test", ((Node.Mapping) Yaml.read(yaml, "test")).fields()),
                new Catalogs(Learners.CATALOG, principals, List.of(), List.of(), ""),
                EngineChoice.of(Engine.AUTO));
    }
}
