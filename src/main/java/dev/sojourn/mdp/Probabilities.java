package dev.sojourn.mdp;

import dev.sojourn.input.Text;

/** The one rule on what counts as a probability distribution. */
public final class Probabilities {
    private static final double SLACK = 1e-5;

    private Probabilities() {}

    /** Whether weights with this sum are taken as probabilities, to be rescaled to sum to 1 exactly. */
    public static boolean sumToOne(double sum) {
        // The factor lets in sums such as 0.99999, which lie a rounding error outside.
        return Math.abs(sum - 1) <= SLACK * (1 + 1e-9);
    }

    /** The message for a sum that fails {@link #sumToOne}; {@code owner} says whose probabilities they are. */
    public static String wrongSum(String owner, double sum) {
        return "The probabilities of " + owner + " sum to " + Text.number(sum) + ". Make them sum to 1, within 1e-5.";
    }
}
