package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The state of a {@link Confidence} benchmark that times a batch of interval updates at a given count. A subclass
 * prepares the outcomes of the batch, which are the same for every form of its rule. They are read from an array, so
 * the JIT compiler cannot fold them.
 *
 * <p>The outcomes treat action 0 as any other action, as the learners do. With more than ten actions, the highest count
 * also lies beyond the longest match. Neither changes the work of an update.
 */
@State(Scope.Thread)
public abstract class IntervalUpdates {
    static final int BATCH = 1024;

    /** The longest horizon, so that a match of up to ten actions can reach every count. */
    static final long HORIZON = Game.MAX_HORIZON;

    /**
     * How far a narrow gap keeps the totals from a test's threshold, in micros. One play can move a total by {@link
     * Money#UNIT}, so at half of that distance a learner can never rule out that its next test will fire.
     */
    static final long NARROW_MARGIN = Money.UNIT / 2;

    /** With fewer plays the intervals are so wide that no legal outcomes can bring a test close to firing. */
    private static final long LEAST_COUNT = 1_000;

    private static final long MOST_COUNT = 1_000_000_000_000L;

    /** How often each action has been played when a batch starts. */
    @Param({"1e3", "1e6", "1e12"})
    String count;

    /**
     * How near the learner is to a decision. With {@code narrow}, it has to make the full update every time. With
     * {@code wide}, which runs only on request, it can skip nearly all of the work.
     */
    @Param("narrow")
    String gap;

    /** Prepares the form that is measured, with this many plays of each action, and the outcomes of a batch. */
    abstract void prepare(long plays, boolean narrow);

    /** Sets the form that is measured back to its starting totals. */
    abstract void restart();

    @Setup(Level.Trial)
    public void setUp() {
        List<String> gaps = List.of("narrow", "wide");
        if (!gaps.contains(gap)) {
            throw new BadInputException(Spelling.unknown("gap", gap, gaps));
        }
        long plays = Numbers.parse(count)
                .filter(number -> number.compareTo(BigDecimal.valueOf(LEAST_COUNT)) >= 0
                        && number.compareTo(BigDecimal.valueOf(MOST_COUNT)) <= 0
                        && number.stripTrailingZeros().scale() <= 0)
                .orElseThrow(() ->
                        new BadInputException("count is a whole number from 1e3 to 1e12, not " + Spelling.quote(count)))
                .longValueExact();
        prepare(plays, gap.equals("narrow"));
    }

    /**
     * Starts every batch from the same totals, because a learner that played on would leave a count of 1e3 behind
     * within microseconds. JMH leaves this method out of the time, but not out of the bytes allocated. A batch takes
     * microseconds, so the two readings of the clock around it add little.
     */
    @Setup(Level.Invocation)
    public void startBatch() {
        restart();
    }

    /** Returns a random offset for a total, in micros. It is too small to use up {@link #NARROW_MARGIN}. */
    static long jitter(UniformRandomProvider random) {
        return random.nextLong(-NARROW_MARGIN / 10, NARROW_MARGIN / 10);
    }
}
