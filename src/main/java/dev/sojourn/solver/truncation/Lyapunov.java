package dev.sojourn.solver.truncation;

/** A function that grows with the distance from where a process spends its time, and the levels that it sets. */
public final class Lyapunov {
    private Lyapunov() {}

    /** The function that is used unless a job gives its own. */
    public static double largestMagnitude(int[] state) {
        double largest = 0;
        for (double value : state) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Level k holds the states whose function lies from e^k up to e^(k+1); the first holds all below. */
    public static int level(double lyapunov) {
        return lyapunov <= 1 ? 0 : (int) Math.log(lyapunov);
    }
}
