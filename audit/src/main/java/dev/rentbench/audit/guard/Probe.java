package dev.rentbench.audit.guard;

/**
 * A test after the baseline that tells the types up to one rank from the higher types, by how often they opt out.
 *
 * @param rank the highest type that should opt out
 * @param price the price of a sure win during the test
 * @param periods the greatest length of the test
 * @param optOuts the number of opt-outs that ends the test, and shows a low type
 * @param cost the revenue that the test is expected to lose, through its opt-outs and its mistakes
 */
record Probe(int rank, double price, long periods, long optOuts, double cost) {}
