package dev.rentbench.experiments.results;

/**
 * A cell's finished matches in sum.
 *
 * @param nanos the time inside the engine, for all of them
 */
public record CellSummary(Cell cell, TypeSummary means, long nanos) {
    public double nanosPerPeriod() {
        return (double) nanos / ((double) cell.horizon() * means.replications());
    }
}
