package dev.rentbench.bench.profile;

/**
 * The totals over some matches. A figure that is not known is NaN.
 *
 * @param matches the number of matches that were played to their end
 * @param wallNanos the time by the clock, added up over the matches. It includes any wait for a core.
 * @param cpuNanos the time for which the matches' own threads ran
 * @param leapt the periods that were played in blocks, instead of one at a time
 * @param bytes the memory allocated
 */
public record Cost(long matches, double wallNanos, double cpuNanos, double periods, double leapt, double bytes) {
    static final Cost NONE = new Cost(0, 0, 0, 0, 0, 0);

    Cost plus(Cost other) {
        return new Cost(
                matches + other.matches,
                wallNanos + other.wallNanos,
                cpuNanos + other.cpuNanos,
                periods + other.periods,
                leapt + other.leapt,
                bytes + other.bytes);
    }
}
