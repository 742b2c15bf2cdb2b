package dev.sojourn.mdp;

/** How wide the bounds on a value may be for a run to count as converged. */
public record Tolerance(double absolute, double relative) {
    public static final Tolerance DEFAULT = new Tolerance(1e-6, 1e-10);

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
}
