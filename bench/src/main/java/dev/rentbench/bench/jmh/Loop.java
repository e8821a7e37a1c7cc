package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.RunningMatch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Measures the cost of one period in each phase of a match of 1e12 periods. A late phase is reached by leaping, so the
 * learner's counts are as large as they would really be.
 */
public class Loop extends Harness {
    private static final int BATCH = 1 << 16;

    /**
     * The period from which the elimination phase is measured. Every learner's baseline has ended by then, and the
     * actions' payoffs are too close for any to be dropped until much later.
     */
    private static final long ELIMINATION_START = 1_000_000_000;

    @FromCatalog(
            value = FromCatalog.Names.LEAPING_LEARNERS,
            suffix = ":settled",
            and = {
                "ue:baseline",
                "se:elimination",
                "ucb:elimination",
                "ue-t:opted-out",
                "ue-se-t:baseline",
                "ue-se-t:elimination",
                "ue-se-t:opted-out",
                "ue-se-t-tight:baseline",
                "ue-se-t-tight:elimination",
                "ue-se-t-tight:opted-out"
            })
    @Param("ucb:settled")
    String phase;

    @Param({"textbook", "step"})
    String engine;

    @Param({"2", "4", "16", "64"})
    int actions;

    private Match match;
    private long start;
    private long end;
    private Engine measured;
    private RunningMatch running;

    @Setup
    public void setUp() {
        String name = phase.substring(phase.lastIndexOf(':') + 1);
        Object principal = switch (name) {
            case "baseline", "settled" -> Scenarios.spreadMenu(actions);
            case "elimination" -> Scenarios.closeMenu(actions);
            case "opted-out" -> "bait";
            default -> throw new BadInputException("no phase " + phase);
        };
        match = Scenarios.match(phase.substring(0, phase.lastIndexOf(':')), principal, actions, "1e12");
        long horizon = match.game().horizon();
        start = name.equals("baseline") ? 0 : name.equals("elimination") ? ELIMINATION_START : horizon / 2;
        end = name.equals("baseline") ? match.briefing().baseline().periods() : horizon;
        measured = Scenarios.engine(engine);
        startPhase();
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public long periods() {
        if (running.played() + BATCH > end) {
            startPhase();
        }
        running.play(measured, BATCH);
        return running.played();
    }

    /** Starts a new match and skips ahead, with the leap engine, to the first period of the part that is measured. */
    private void startPhase() {
        running = new RunningMatch(match, nextSeed());
        running.play(Engine.LEAP, start);
    }
}
