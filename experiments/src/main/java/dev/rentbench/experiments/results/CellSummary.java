package dev.rentbench.experiments.results;

/**
 * The mean results of the finished matches in a cell, which is a group of matches that differ only in their seed.
 *
 * @param nanos the time that all of those matches together spent inside the engine, in nanoseconds
 */
public record CellSummary(Cell cell, TypeSummary means, long nanos) {
    public double nanosPerPeriod() {
        return (double) nanos / ((double) cell.horizon() * means.replications());
    }
}
