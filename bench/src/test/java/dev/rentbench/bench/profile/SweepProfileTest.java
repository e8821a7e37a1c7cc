package dev.rentbench.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.profile.EngineAdvice.Matches;
import dev.rentbench.bench.profile.PairingCosts.Pairing;
import dev.rentbench.bench.profile.PairingCosts.Row;
import dev.rentbench.bench.profile.SweepProfile.Conditions;
import dev.rentbench.bench.profile.SweepProfile.Wait;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.sweep.Task;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SweepProfileTest {
    private static final Conditions PLAIN = new Conditions(2, 2, false, false);

    /** Every engine needs 1 ns a period, where the profiles of these tests measured 100. */
    private static final EngineAdviser.Trial FAST = (engine, cells, budget, lowEnough) -> 1;

    @Test
    void costsAreKeptByHorizonAndAnUnfinishedMatchHasItsOwnRow() {
        Plan plan = plan("ucb", "[100, 1000]", EngineChoice.of(Engine.STEP));
        PairingCosts costs = new PairingCosts(plan, result -> {});
        for (Task task : List.of(new Task(0, List.of(1, 2)), new Task(1, List.of(1)))) {
            costs.finished(task.play(plan, costs.started(task)));
        }
        costs.started(new Task(1, List.of(2))).accept(300);

        assertThat(costs.rows())
                .map(row -> List.<Object>of(
                        row.horizon(),
                        row.finished(),
                        row.cost().matches(),
                        row.cost().periods()))
                .containsExactlyInAnyOrder(
                        List.of(100L, true, 2L, 200.0),
                        List.of(1000L, true, 1L, 1000.0),
                        List.of(1000L, false, 0L, 300.0));
        assertThat(profile(costs.rows(), 0, PLAIN).pairings())
                .singleElement()
                .satisfies(total -> assertThat(total.getValue().periods()).isEqualTo(1200));
    }

    @Test
    void wallTimeFarAboveCpuTimeIsPutDownToItsLikelyCause() {
        assertThat(waiting(1.4, 1, PLAIN)).isEmpty();
        assertThat(waiting(5, 1.2, PLAIN)).contains(Wait.BUSY_MACHINE);
        assertThat(waiting(2, 1.9, PLAIN)).contains(Wait.JVM_THREADS);
        assertThat(waiting(5, 1.2, new Conditions(8, 2, false, false))).contains(Wait.MORE_THREADS_THAN_CORES);
        assertThat(waiting(5, 1.2, new Conditions(2, 2, true, false))).contains(Wait.OTHER_PROGRAM);
    }

    @Test
    void eachEngineIsAdvisedOnlyForTheMatchesThatItWouldPlay() {
        List<EngineAdvice> advice = advice(plan("ucb, thompson", "[1e7]", EngineChoice.of(Engine.STEP)), FAST);

        assertThat(advice).map(EngineAdvice::flags).containsExactly("--engine leap", "--engine tau-leap");
        assertThat(advice).map(EngineAdvice::approximate).containsExactly(false, true);
        assertThat(advice).map(EngineAdvice::spedUp).containsExactly(matches("ucb"), matches("thompson"));
        assertThat(advice.get(0).cpuSeconds()).isCloseTo(1, within(1e-9));
        assertThat(advice.get(0).estimatedCpuSeconds()).isCloseTo(0.01, within(1e-9));
    }

    @Test
    void anEngineThatItsTrialShowsToBeLittleFasterIsNotAdvised() {
        Plan plan = plan("ucb, thompson", "[1e7]", EngineChoice.of(Engine.STEP));

        assertThat(advice(plan, (engine, cells, budget, lowEnough) -> 60)).isEmpty();
    }

    @Test
    void aSweepThatLeapsAlreadyGetsNoAdvice() {
        assertThat(advice(plan("ucb", "[1e7]", EngineChoice.of(Engine.AUTO)), FAST))
                .isEmpty();
    }

    @Test
    void adviceUndoesAToleranceThatRulesOutTauLeaping() {
        assertThat(advice(plan("thompson", "[1e7]", new EngineChoice(Engine.AUTO, 0)), FAST))
                .map(EngineAdvice::flags)
                .containsExactly("--engine tau-leap --tolerance 0.1");
    }

    @Test
    void aTrialOfAnEndlessMatchEndsWithItsBudget() {
        Plan plan = plan("thompson", "[1e13]", EngineChoice.of(Engine.STEP));

        assertThat(new EngineTrial(Engine.STEP, 0, 1).nanosPerPeriod(plan.cells(), 1e12, Double.MAX_VALUE))
                .isPositive()
                .isFinite();
        assertThat(new EngineTrial(Engine.TAU_LEAP, 1e-6, 1).nanosPerPeriod(plan.cells(), 1e6, 0))
                .isInfinite();
    }

    private static List<Matches> matches(String learner) {
        return List.of(new Matches(learner, "myerson", List.of(10_000_000L)));
    }

    private static Optional<Wait> waiting(double wallSeconds, double jvmCpuSeconds, Conditions conditions) {
        Row row = new Row(new Pairing("a", "b", "step"), 1, true, new Cost(1, wallSeconds * 1e9, 1e9, 1, 0, 0));
        return profile(List.of(row), jvmCpuSeconds * 1e9, conditions).waiting();
    }

    private static List<EngineAdvice> advice(Plan plan, EngineAdviser.Trial trial) {
        List<Row> rows = plan.cells().stream()
                .map(planned -> new Row(
                        Pairing.of(planned.cell()), planned.cell().horizon(), true, new Cost(1, 1e9, 1e9, 1e7, 0, 0)))
                .toList();
        return new EngineAdviser(plan, profile(rows, 0, PLAIN)).advice(trial);
    }

    private static SweepProfile profile(List<Row> rows, double jvmCpuNanos, Conditions conditions) {
        return new SweepProfile(rows, new Profile(Map.of(), 0), "a profiler", jvmCpuNanos, conditions, false);
    }

    private static Plan plan(String learners, String horizons, EngineChoice engine) {
        String yaml = "{learners: [" + learners + "], principals: [myerson], types: [0.3], replications: 1, horizons: "
                + horizons + "}";
        ExperimentSource source = ExperimentSource.ofFlags(((Node.Mapping) Yaml.read(yaml, "the test")).fields());
        return PreparedExperiment.prepare(source, Catalogs.with(List.of()), engine)
                .plan();
    }
}
