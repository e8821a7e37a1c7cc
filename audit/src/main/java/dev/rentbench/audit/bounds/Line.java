package dev.rentbench.audit.bounds;

/** A straight line that bounds a function. */
record Line(double intercept, double slope) {
    /**
     * The lowest line of this slope over a rising function. On each cell of the grid the function is at most its value at the
     * right end and the line at least its value at the left, so nothing between the points is missed.
     *
     * @param grid ascending
     * @param values at each point, the function or something greater
     */
    static Line over(double[] grid, double[] values, double slope) {
        double intercept = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < grid.length; i++) {
            intercept = Math.max(intercept, values[i] - slope * grid[i - 1]);
        }
        return new Line(intercept, slope);
    }
}
