package dev.sojourn.library;

/**
 * Receives the actions of one state.
 *
 * @param <S> the type of the states
 * @param <A> the type of the actions
 */
public interface Choices<S, A> {
    /** Adds an action, with its cost or reward. Its outcomes follow on the result. */
    Outcomes<S> action(A action, double payoff);

    /**
     * Where an action leads.
     *
     * @param <S> the type of the states
     */
    interface Outcomes<S> {
        /** Adds a successor. The probabilities of an action must sum to 1. */
        Outcomes<S> to(S successor, double probability);

        /** Adds a successor, with a further cost or reward that is paid only if it comes about. */
        Outcomes<S> to(S successor, double probability, double payoff);

        /** Sets the mean time until the next decision, which is 1 by default. */
        Outcomes<S> lasting(double duration);
    }
}
