package dev.rentbench.bench.counting;

/**
 * What some code did while it ran.
 *
 * @param bytecodes the bytecode instructions executed
 * @param calls the calls into the JDK, whose own bytecodes are not counted because they differ between Java versions
 * @param allocations the objects and arrays created
 * @param elements the total length of those arrays
 */
public record Counts(long bytecodes, long calls, long allocations, long elements) {
    public static final Counts NONE = new Counts(0, 0, 0, 0);

    /**
     * The number of bytecodes that a call into the JDK or an allocation counts as. Compiled code runs 50 bytecodes in a
     * few nanoseconds, which is the order of a logarithm's or a small object's cost.
     */
    public static final int WEIGHT = 50;

    /** Returns the four counts as one figure, in bytecodes. */
    public long work() {
        return bytecodes + WEIGHT * (calls + allocations) + elements;
    }

    public Counts plus(Counts other) {
        return new Counts(
                bytecodes + other.bytecodes,
                calls + other.calls,
                allocations + other.allocations,
                elements + other.elements);
    }
}
