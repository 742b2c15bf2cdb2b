package dev.sojourn.solver.path;

/** How the values within one strongly connected component are found. The proof of the bounds is the same for all. */
public enum PathMethod {
    /** Gauss-Seidel sweeps. */
    SWEEPS(5000),
    /** The same, with several sweeps over the greedy choices after each. */
    POLICY_SWEEPS(1000),
    /** Policy iteration. */
    POLICY_SOLVES(300),
    /** Policy iteration for a small component, and extrapolated sweeps for a large one while they make good progress. */
    AUTO(300);

    /** How many sweeps may pass without halving the updates before policy iteration takes over. */
    final int patience;

    PathMethod(int patience) {
        this.patience = patience;
    }
}
