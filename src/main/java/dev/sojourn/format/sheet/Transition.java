package dev.sojourn.format.sheet;

/**
 * A row of a transition table with its cells read.
 *
 * @param action empty on the row of a terminal state
 * @param weight the probability or the rate
 * @param payoff NaN if the cell is empty, as is {@code timing}
 * @param timing the duration or the payoff rate
 * @param done whether the process ends with this transition
 */
@SuppressWarnings("ArrayRecordComponent")
record Transition(
        int line,
        String state,
        String action,
        String next,
        double weight,
        double payoff,
        double timing,
        boolean done,
        String labels,
        double[] measures) {
    /** The same step, as one that ends the process. */
    Transition ending() {
        return new Transition(line, state, action, Terminals.END, weight, payoff, timing, true, labels, measures);
    }

    Transition leadingTo(String successor) {
        return new Transition(line, state, action, successor, weight, payoff, timing, done, labels, measures);
    }
}
