package dev.sojourn.mdp;

/** An interval that is proven to hold a value. Ends that cross prove nothing, and so become {@link #UNKNOWN}. */
public record Bounds(double lower, double upper) {
    public Bounds {
        if (lower > upper) {
            lower = Double.NEGATIVE_INFINITY;
            upper = Double.POSITIVE_INFINITY;
        }
    }

    public static final Bounds UNKNOWN = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Zero for a value that is known exactly, even an infinite one. */
    public double width() {
        return lower == upper ? 0 : upper - lower;
    }

    /** The point of the interval nearest to an estimate. */
    public double clamp(double estimate) {
        return Double.isNaN(estimate) ? upper : Math.max(lower, Math.min(upper, estimate));
    }

    /** The smallest absolute value inside. */
    public double leastMagnitude() {
        return Math.abs(clamp(0));
    }

    public Bounds intersect(Bounds other) {
        return new Bounds(Math.max(lower, other.lower), Math.min(upper, other.upper));
    }

    /** The interval grown by {@code margin} at each end, rounded outwards. */
    public Bounds widen(double margin) {
        if (Double.isNaN(margin + lower) || Double.isNaN(margin + upper)) {
            return UNKNOWN;
        }
        return margin == 0 ? this : new Bounds(Math.nextDown(lower - margin), Math.nextUp(upper + margin));
    }

    /** Bounds on a cost as bounds on the model's payoff, and back. */
    public Bounds signed(Objective objective) {
        return objective == Objective.MINIMISE ? this : new Bounds(0.0 - upper, 0.0 - lower);
    }
}
