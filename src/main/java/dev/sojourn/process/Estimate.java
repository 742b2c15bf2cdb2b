package dev.sojourn.process;

/** How far the numbers of a model may be off, if they are means over observations. Its states and actions have names. */
public interface Estimate {
    /**
     * The standard error of a choice's mean payoff plus the value that it leads to.
     *
     * @param values of the states, by position
     * @param range of those values
     * @param kept what a value is worth after one step or unit of time
     * @param gain what a unit of time is charged
     */
    double standardError(int state, int action, double[] values, double range, double kept, double gain);

    /** The mean time that a choice took. */
    double duration(int state, int action);

    /** How many actions were seen in a state. */
    int actionsIn(int state);
}
