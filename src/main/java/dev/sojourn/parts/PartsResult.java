package dev.sojourn.parts;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Notes;
import dev.sojourn.parts.policy.PartsPolicy;
import dev.sojourn.process.Findings;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * What a model's parts gave.
 *
 * @param bounds on the optimum, in the model's own sign. At most one side is finite.
 * @param structure if the model has equations
 * @param prices what one more unit of each budget, at every step, is worth in the bound
 * @param noBound why there is none
 */
public record PartsResult(
        Bounds bounds,
        Optional<Findings> structure,
        Map<String, Double> prices,
        Optional<PartsPolicy> policy,
        Optional<String> noBound) {

    static PartsResult none(Optional<Findings> structure, String reason) {
        return new PartsResult(Bounds.UNKNOWN, structure, Map.of(), Optional.empty(), Optional.of(reason));
    }

    /** The most that any policy could gain on one with this value, as a share of that value. It is empty if there is no telling. */
    public OptionalDouble gap(double value) {
        double distance = Double.isFinite(bounds.lower()) ? value - bounds.lower() : bounds.upper() - value;
        return DoubleStream.of(distance <= 0 ? 0 : distance / Math.abs(value))
                .filter(Double::isFinite)
                .findFirst();
    }

    public void describe(Notes notes) {
        structure.ifPresent(found -> notes.detail("structure", found));
        noBound.ifPresentOrElse(reason -> notes.detail("noBound", reason), () -> notes.detail("prices", prices));
    }
}
