package dev.sojourn.format.sheet;

/**
 * A row of a transition table with its cells read.
 *
 * @param weight the probability or the rate
 * @param payoff NaN if the cell is empty, as is {@code timing}
 * @param timing the duration or the payoff rate
 */
record Transition(int line, String state, String action, String next, double weight, double payoff, double timing) {}
