package dev.sojourn.mdp;

/** Receives the choices of one state. The arrays are lent for the call only, so listing need not allocate. */
public interface ChoiceSink {
    /** Asks for every description, and does nothing with it. */
    ChoiceSink IGNORING = action -> true;
    /**
     * Opens a choice. The calls that follow describe it, until the next one is opened.
     *
     * @return false if the sink has no use for the description, which the model must then skip
     */
    boolean choice(int[] action);

    /** False if only the outcomes are of use, so that a model may skip payoffs that are dear to work out. */
    default boolean wantsPayoffs() {
        return true;
    }

    /** For a model to call now and then in a long computation. It throws if the choices are no longer wanted. */
    default void checkStillWanted() {}

    /** Adds a cost or reward that is paid at the decision. */
    default void payoff(double amount) {}

    /** Adds a cost or reward per unit of time, in continuous time. */
    default void payoffRate(double rate) {}

    /** Sets the mean time to the next decision, in a semi-Markov model. */
    default void duration(double time) {}

    /** Adds an outcome, weighted by probability or by rate. Outcomes that share a successor add up. */
    default void to(int[] successor, double weight) {}

    /** Adds an event that ends the process, in continuous time and under a discount. Its payoff is a rate like any other. */
    default void end(double rate) {}

    /** Adds the outcome that differs from {@code state} by {@code change} in one variable. */
    default void shift(int[] state, int variable, int change, double weight) {
        state[variable] += change;
        to(state, weight);
        state[variable] -= change;
    }
}
