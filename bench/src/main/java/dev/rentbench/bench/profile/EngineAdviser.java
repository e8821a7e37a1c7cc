package dev.rentbench.bench.profile;

import dev.rentbench.bench.profile.PairingCosts.Pairing;
import dev.rentbench.bench.profile.PairingCosts.Row;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.spi.lanes.VectorSupport;
import dev.rentbench.experiments.plan.Heartbeat;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PlannedCell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the engines that would remove most of the time of a sweep's costly matches. An engine that can play a match is
 * not always faster at it, so each is first asked whether it would play the match, and then tried on it.
 */
public final class EngineAdviser {
    /** The engines to consider, with the exact ones first. */
    private static final List<Engine> CANDIDATES = List.of(Engine.LEAP, Engine.LANES, Engine.STEP, Engine.TAU_LEAP);

    /** An engine is advised for the matches that it plays in at most this share of their time. */
    private static final double MOST_SHARE_LEFT = 0.5;

    /** A trial ends early once the engine needs only this share of the time, since the advice is then clear. */
    private static final double CLEAR_SHARE_LEFT = 0.1;

    // Advice is given only if it saves both this share of the sweep's CPU time and this many nanoseconds.
    private static final double LEAST_SHARE_SAVED = 0.1;
    private static final double LEAST_NANOS_SAVED = 5e7;

    // The trials of one engine may take LEAST_BUDGET_NANOS and BUDGET_SHARE of the sweep's CPU time, up to a limit.
    private static final double LEAST_BUDGET_NANOS = 3e9;
    private static final double BUDGET_SHARE = 0.05;
    private static final double MOST_BUDGET_NANOS = 60e9;

    /** A trial may run for this long even if its matches took less, so that the JIT has time to compile the engine. */
    private static final double WARM_UP_NANOS = 3e8;

    /** The lanes engine is far slower than stepping until the JIT has compiled it, so its first trial is longer. */
    private static final double LANES_WARM_UP_NANOS = 2e9;

    /** The most types that one trial plays. */
    private static final int MOST_TYPES = 5;

    /** The most replications that a sweep gives the lanes engine at once. */
    private static final int MOST_LANES = 64;

    /** Measures an engine's CPU time per period, as {@link EngineTrial#nanosPerPeriod} does. */
    @FunctionalInterface
    interface Trial {
        double nanosPerPeriod(Engine engine, List<PlannedCell> cells, double budgetNanos, double lowEnough);
    }

    private final Plan plan;
    private final SweepProfile profile;
    private final Map<List<Object>, List<PlannedCell>> cellsOfRows;

    public EngineAdviser(Plan plan, SweepProfile profile) {
        this.plan = plan;
        this.profile = profile;
        cellsOfRows = plan.cells().stream()
                .collect(Collectors.groupingBy(planned ->
                        List.of(Pairing.of(planned.cell()), planned.cell().horizon())));
    }

    /** Runs the trials on this thread, and returns the advice for each engine that is worth a change. */
    public List<EngineAdvice> advice() {
        return advice((engine, cells, budget, lowEnough) ->
                new EngineTrial(engine, tolerance(), together(engine)).nanosPerPeriod(cells, budget, lowEnough));
    }

    List<EngineAdvice> advice(Trial trial) {
        return CANDIDATES.stream()
                .flatMap(engine -> adviceOn(engine, trial).stream())
                .toList();
    }

    private Optional<EngineAdvice> adviceOn(Engine engine, Trial trial) {
        double total = profile.total().cpuNanos();
        double worthSaving = Math.max(LEAST_NANOS_SAVED, LEAST_SHARE_SAVED * total);
        List<Row> served = profile.rows().stream()
                .filter(row -> row.cost().periods() > 0
                        && wouldTakeOver(engine, cellsOf(row).get(0)))
                .toList();
        double servedNanos = cpuNanos(served);
        if (servedNanos < worthSaving) {
            return Optional.empty();
        }
        // A user who has pressed Ctrl-C is waiting for the command to end.
        double budget =
                Math.min(MOST_BUDGET_NANOS, LEAST_BUDGET_NANOS + (profile.stopped() ? 0 : BUDGET_SHARE * total));
        double end = (double) EngineTrial.cpuNanos() + budget;
        List<Row> spedUp = new ArrayList<>();
        double estimate = 0;
        for (Row row : served) {
            double now = row.cost().cpuNanos() / row.cost().periods();
            double left = end - (double) EngineTrial.cpuNanos();
            double warmUp = engine == Engine.LANES && row.equals(served.get(0)) ? LANES_WARM_UP_NANOS : WARM_UP_NANOS;
            // A row's part of the budget follows its part of the time, so that one trial cannot use up all of it.
            double part = budget * row.cost().cpuNanos() / servedNanos;
            double allowed =
                    Math.min(left, Math.max(warmUp, Math.min(part, row.cost().cpuNanos())));
            double tried = trial.nanosPerPeriod(engine, someTypes(cellsOf(row)), allowed, CLEAR_SHARE_LEFT * now);
            if (tried <= MOST_SHARE_LEFT * now) {
                spedUp.add(row);
                estimate += tried * row.cost().periods();
            }
        }
        return cpuNanos(spedUp) - estimate < worthSaving
                ? Optional.empty()
                : Optional.of(describe(engine, spedUp, estimate));
    }

    private EngineAdvice describe(Engine engine, List<Row> spedUp, double estimatedNanos) {
        boolean approximate = engine == Engine.TAU_LEAP;
        List<Row> slowed = profile.rows().stream()
                .filter(row -> beatsStepping(cellsOf(row).get(0).engine()))
                .filter(row -> {
                    PlannedCell cell = cellsOf(row).get(0);
                    Engine instead = serving(engine, cell);
                    return instead == Engine.STEP || (cell.leaps() && instead == Engine.LANES);
                })
                .toList();
        return new EngineAdvice(
                engine.toString(),
                approximate,
                "--engine " + engine + (approximate && plan.tolerance() == 0 ? " --tolerance " + tolerance() : ""),
                matches(spedUp),
                cpuNanos(spedUp) / 1e9,
                estimatedNanos / 1e9,
                matches(slowed));
    }

    /** Returns whether the engine would play a cell that is now played one period at a time by another engine. */
    private boolean wouldTakeOver(Engine engine, PlannedCell planned) {
        boolean mayBeFaster = switch (engine) {
            case STEP -> planned.engine() == Engine.TEXTBOOK;
            case LANES -> !beatsStepping(planned.engine()) && together(engine) > 1;
            default -> !planned.leaps();
        };
        return mayBeFaster && serving(engine, planned) == engine;
    }

    @SuppressWarnings("try") // The heartbeat only has to be open, so that a watchdog can name a plug-in that hangs.
    private Engine serving(Engine asked, PlannedCell planned) {
        try (Heartbeat heartbeat =
                Heartbeat.of(() -> "the start of " + planned.cell().describe())) {
            return asked.serving(planned.match(), plan.experiment().replications(), tolerance());
        } catch (Throwable plugInFault) {
            // Planning makes the same choice for a plug-in that throws.
            return Engine.STEP;
        }
    }

    /** Returns how many replications a sweep would give the engine at once, when every thread gets a share. */
    private int together(Engine engine) {
        if (engine != Engine.LANES || !VectorSupport.available()) {
            return 1;
        }
        int replications = plan.experiment().replications();
        int share = Math.min(MOST_LANES, replications / profile.conditions().threads());
        return Math.min(replications, Math.max(VectorSupport.width(), share));
    }

    private double tolerance() {
        return plan.tolerance() > 0 ? plan.tolerance() : Engine.DEFAULT_TOLERANCE;
    }

    private List<PlannedCell> cellsOf(Row row) {
        return Objects.requireNonNull(cellsOfRows.get(List.of(row.pairing(), row.horizon())));
    }

    private static boolean beatsStepping(Engine engine) {
        return engine != Engine.STEP && engine != Engine.TEXTBOOK;
    }

    /** Returns a few cells of one row, spread evenly over its types. */
    private static List<PlannedCell> someTypes(List<PlannedCell> cells) {
        int count = Math.min(MOST_TYPES, cells.size());
        return IntStream.range(0, count)
                .mapToObj(i -> cells.get((int) ((i + 0.5) * cells.size() / count)))
                .toList();
    }

    private static List<EngineAdvice.Matches> matches(List<Row> rows) {
        Map<List<String>, SortedSet<Long>> horizons = new LinkedHashMap<>();
        rows.forEach(row -> horizons.computeIfAbsent(
                        List.of(row.pairing().learner(), row.pairing().principal()), names -> new TreeSet<>())
                .add(row.horizon()));
        return horizons.entrySet().stream()
                .map(pairing -> new EngineAdvice.Matches(
                        pairing.getKey().get(0), pairing.getKey().get(1), List.copyOf(pairing.getValue())))
                .toList();
    }

    private static double cpuNanos(List<Row> rows) {
        return rows.stream().mapToDouble(row -> row.cost().cpuNanos()).sum();
    }
}
