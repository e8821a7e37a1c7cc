package dev.rentbench.bench.counting;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The counters to which instrumented classes add. Each method has four consecutive slots, one for each component of
 * {@link Counts}. The public members are called by the code that {@link Instrumenter} inserts. They are not
 * thread-safe, since a match is played on one thread.
 */
public final class Counters {
    /** Thrown by a loop when the match has used up its iterations. It is an error so that no learner catches it. */
    static final class LimitReached extends Error {
        private LimitReached() {
            super("too many loop iterations", null, false, false);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // The record is never compared or printed.
    private record Saved(long[] counts, long iterationsLeft, int caller) {}

    private static final int SLOTS_PER_METHOD = 4;
    private static final int MOST_METHODS = 1 << 18;
    private static final long[] COUNTS = new long[SLOTS_PER_METHOD * MOST_METHODS];
    private static final Map<String, Integer> SLOTS = new HashMap<>();
    private static final List<String> NAMES = new ArrayList<>();
    private static final Deque<Saved> PAUSED = new ArrayDeque<>();

    /** The first slot of the method that last called a library. The library's work is added to that method. */
    public static int caller = slotOf("a library");

    private static long iterationsLeft = Long.MAX_VALUE;

    private Counters() {}

    public static void bytecodes(int slot, int count) {
        COUNTS[slot] += count;
    }

    public static void calls(int slot, int count) {
        COUNTS[slot + 1] += count;
    }

    public static void allocations(int slot, int count) {
        COUNTS[slot + 2] += count;
    }

    public static void array(@Nullable Object array, int slot) {
        if (array != null) {
            COUNTS[slot + 2]++;
            COUNTS[slot + 3] += Array.getLength(array);
        }
    }

    /** Counts one iteration of a loop, and ends the match if it has had too many. */
    public static void iteration() {
        if (--iterationsLeft < 0) {
            throw new LimitReached();
        }
    }

    /**
     * Stops counting while a class is initialised. That happens only in the first match to use the class, so counting
     * it would make a match's work depend on which matches came before.
     */
    public static void pause() {
        PAUSED.push(new Saved(Arrays.copyOf(COUNTS, slotsInUse()), iterationsLeft, caller));
        iterationsLeft = Long.MAX_VALUE;
    }

    /** Puts the counters back as they were at the matching call of {@link #pause}. */
    public static void resume() {
        Saved saved = PAUSED.pop();
        Arrays.fill(COUNTS, 0, slotsInUse(), 0);
        System.arraycopy(saved.counts(), 0, COUNTS, 0, saved.counts().length);
        iterationsLeft = saved.iterationsLeft();
        caller = saved.caller();
    }

    /** Returns the first slot of the method with this name, and gives the method its slots if it has none yet. */
    static synchronized int slotOf(String method) {
        return SLOTS.computeIfAbsent(method, name -> {
            NAMES.add(name);
            return slotsInUse() - SLOTS_PER_METHOD;
        });
    }

    /**
     * Runs the code from zeroed counters, until it ends or its loops have had the given number of iterations in all.
     * Returns whether it ended.
     */
    static boolean count(Runnable code, long mostIterations) {
        Arrays.fill(COUNTS, 0, slotsInUse(), 0);
        PAUSED.clear();
        caller = 0;
        iterationsLeft = mostIterations;
        try {
            code.run();
            return true;
        } catch (LimitReached stopped) {
            return false;
        } finally {
            iterationsLeft = Long.MAX_VALUE;
        }
    }

    /** Returns the counts of each method that has run since {@link #count} was last called. */
    static synchronized Map<String, Counts> byMethod() {
        Map<String, Counts> methods = new TreeMap<>();
        for (int slot = 0; slot < slotsInUse(); slot += SLOTS_PER_METHOD) {
            if (COUNTS[slot] != 0) {
                methods.put(
                        NAMES.get(slot / SLOTS_PER_METHOD),
                        new Counts(COUNTS[slot], COUNTS[slot + 1], COUNTS[slot + 2], COUNTS[slot + 3]));
            }
        }
        return methods;
    }

    private static int slotsInUse() {
        return SLOTS_PER_METHOD * NAMES.size();
    }
}
