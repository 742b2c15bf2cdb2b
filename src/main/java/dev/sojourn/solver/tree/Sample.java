package dev.sojourn.solver.tree;

/**
 * A state that a policy visits, with what is at stake there.
 *
 * @param actions its choices, one after another
 * @param regret by choice, how far its value lies from that of the policy's own, times the state's share of the time
 * @param taken the policy's own action
 */
@SuppressWarnings("ArrayRecordComponent")
record Sample(int[] state, double weight, int[] actions, double[] regret, int[] taken) {
    /** Among equal choices, the policy's own is preferred by this much, and one that needs no correction too. */
    static final double PREFERENCE = 1e-12;

    double regretOf(Node tree, Nearest nearest) {
        tree.decide(state, nearest.asked);
        return regret[nearest.among(actions)] + (nearest.wasExact() ? 0 : weight * PREFERENCE);
    }
}
