package dev.rentbench.audit.claims;

/** A measured value, against the horizon or the fineness. */
public record Point(double x, double y) {}
