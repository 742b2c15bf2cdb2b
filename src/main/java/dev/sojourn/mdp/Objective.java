package dev.sojourn.mdp;

/** Whether a model's payoffs are costs or rewards. */
public enum Objective {
    MINIMISE,
    MAXIMISE;

    /** Turns a payoff into a cost, and back. Solvers only ever minimise. */
    public double signed(double value) {
        return this == MINIMISE ? value : 0.0 - value;
    }
}
