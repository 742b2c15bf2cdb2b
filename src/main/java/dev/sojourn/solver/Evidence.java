package dev.sojourn.solver;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Notes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/**
 * What is known of a number.
 *
 * @param proven {@link Bounds#UNKNOWN} if nothing is
 * @param sampled where it probably lies, if it rests on observations or on simulated runs
 */
@ApiStatus.Internal
public record Evidence(double estimate, Bounds proven, Optional<Interval> sampled) {
    /** Such an interval holds the true value with the given confidence. */
    public record Interval(double lower, double upper, double confidence) {}

    public static Evidence proven(double estimate, Bounds bounds) {
        return new Evidence(estimate, bounds, Optional.empty());
    }

    /** Some named numbers, in their order. */
    public static Map<String, Double> estimates(Map<String, Evidence> named) {
        Map<String, Double> estimates = new LinkedHashMap<>();
        named.forEach((name, evidence) -> estimates.put(name, evidence.estimate));
        return estimates;
    }

    /** Puts the bounds of some measures in the notes, if there are any. */
    public static void noteBounds(Map<String, Evidence> measures, Notes notes) {
        Map<String, Bounds> bounds = new LinkedHashMap<>();
        measures.forEach((name, evidence) -> bounds.put(name, evidence.proven));
        if (!bounds.isEmpty()) {
            notes.detail("measureBounds", bounds);
        }
    }

    public Evidence within(Bounds other) {
        return new Evidence(estimate, other, sampled);
    }

    public Evidence with(Interval interval) {
        return new Evidence(estimate, proven, Optional.of(interval));
    }
}
