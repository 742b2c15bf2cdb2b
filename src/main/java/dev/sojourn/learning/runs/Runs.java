package dev.sojourn.learning.runs;

import dev.sojourn.learning.policy.Weights;
import java.util.Optional;

/**
 * A batch of trials, each of which is a few runs under its own weights. Trial k and trial k + {@link #PAIRS} meet the same
 * random numbers. Under the average criterion the runs go on from where the last batch left them. For one thread at a time.
 */
public interface Runs {
    int PAIRS = 4;
    int TRIALS = 2 * PAIRS;

    /** Hears the features of one run at each of its steps. */
    @FunctionalInterface
    interface Observer {
        void see(int run, float[] features);
    }

    /** Writes the mean cost of each trial. It is NaN if the job was interrupted, and infinite if a rule was not allowed. */
    void run(Weights[] trials, long seed, int steps, double[] costs, Optional<Observer> observer);

    /** The decisions in a unit of time, as the last runs had them. */
    double pace();

    /** Puts every run back at the start. */
    void restart();

    /** The runs in each trial. */
    int width();

    /** About how many nanoseconds one step of one run takes. It is counted and not timed, so that a job repeats exactly. */
    double stepWork();

    long bytes();
}
