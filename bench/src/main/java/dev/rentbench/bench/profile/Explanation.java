package dev.rentbench.bench.profile;

/** Where one benchmark's time went in each of two revisions. */
public record Explanation(String benchmark) {}
