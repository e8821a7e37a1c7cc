package dev.rentbench.audit.claims;

/**
 * One point on a claim's chart: the value y measured at x, which is a horizon or the fineness m of an approximation.
 */
public record Point(double x, double y) {}
