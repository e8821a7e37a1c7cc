package dev.rentbench.audit.bounds;

/**
 * A straight line that lies above or below a function, so that a linear programme can use it in the function's place.
 */
record Line(double intercept, double slope) {
    /**
     * Returns a line of this slope that lies above an increasing function everywhere on a grid's range. In each cell of
     * the grid, the line's value at the left end is made at least the function's value at the right end. So the line is
     * also above the function between the grid points.
     *
     * @param grid the points, ascending
     * @param values the function's value at each point, or an upper bound on it
     */
    static Line over(double[] grid, double[] values, double slope) {
        double intercept = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < grid.length; i++) {
            intercept = Math.max(intercept, values[i] - slope * grid[i - 1]);
        }
        return new Line(intercept, slope);
    }
}
