package dev.sojourn.mdp;

/** How wide the bounds on a value may be for a run to count as converged. */
public record Tolerance(double absolute, double relative) {
    public static final Tolerance DEFAULT = new Tolerance(1e-6, 1e-10);

    public static final Tolerance NONE = new Tolerance(0, 0);

    public double at(double value) {
        return Math.max(absolute, relative * Math.abs(value));
    }

    public boolean accepts(Bounds bounds) {
        return bounds.width() == 0
                || (Double.isFinite(bounds.width()) && bounds.width() <= at(bounds.leastMagnitude()));
    }

    public Tolerance times(double factor) {
        return new Tolerance(absolute * factor, relative * factor);
    }

    /** How far a run has come from its first gap, from 0 to 1, if each digit takes as long as the next. */
    public double progress(double firstGap, Bounds bounds) {
        double goal = Math.max(at(bounds.leastMagnitude()), 1e-16 * firstGap);
        double share = Math.log(firstGap / bounds.width()) / Math.log(firstGap / goal);
        return accepts(bounds) ? 1 : share > 0 ? Math.min(share, 1) : 0;
    }
}
