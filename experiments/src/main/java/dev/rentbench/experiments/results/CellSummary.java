package dev.rentbench.experiments.results;

/**
 * The means of a cell's finished matches.
 *
 * @param nanos the time that all of those matches together spent inside the engine, in nanoseconds
 */
public record CellSummary(Cell cell, TypeSummary means, long nanos) {
    public double nanosPerPeriod() {
        return (double) nanos / ((double) cell.horizon() * means.replications());
    }
}
