package dev.sojourn.model.pool;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Size;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Doc("A Coxian distribution: give 'rates' and 'continue', or 'mean' and 'scv' to have one fitted.")
public record ServiceTime(
        @Doc("The rate of each phase.") @Size(min = 1, max = 100) @Range(above = 0) @Nullable
        List<Double> rates,

        @JsonProperty("continue")
        @Doc("For each phase but the last, the chance of going on to the next.")
        @Range(min = 0, max = 1)
        @Nullable
        List<Double> onward,

        @Doc("The mean service time.") @Range(min = 1e-30) @Nullable
        Double mean,

        @Doc("The variance over the squared mean. Below 1 the fit has about 1/scv phases.")
        @Range(min = 0.01, max = 1e6)
        @Nullable
        Double scv)
        implements Checked {
    /** The rate of each phase, and the chance of going on from it, which is zero for the last. */
    @SuppressWarnings("ArrayRecordComponent")
    record Coxian(double[] rates, double[] onward) {}

    @Override
    public void check(Faults faults) {
        if (rates != null && mean == null && scv == null) {
            List<Double> given = requireNonNullElse(onward, List.of());
            boolean endsInZero = given.size() == rates.size() && given.get(given.size() - 1) == 0;
            Scalars.hasLength(
                    given.size() - (endsInZero ? 1 : 0), rates.size() - 1, "phase but the last", faults.at("continue"));
        } else if (rates != null || onward != null || mean == null || scv == null) {
            faults.add("Give either 'rates' with 'continue', or 'mean' with 'scv'.");
        }
    }

    /** The two-moment fits are those of Tijms. */
    Coxian asCoxian() {
        if (rates != null) {
            double[] given = requireNonNullElse(onward, List.<Double>of()).stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            return new Coxian(
                    rates.stream().mapToDouble(Double::doubleValue).toArray(), Arrays.copyOf(given, rates.size()));
        }
        return requireNonNull(scv) > 1
                ? balancedMeans(requireNonNull(mean), scv)
                : mixedErlang(requireNonNull(mean), scv);
    }

    /** A hyperexponential whose two branches add equally to the mean, rewritten with the faster one first. */
    private static Coxian balancedMeans(double mean, double scv) {
        double fast = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
        return new Coxian(
                new double[] {2 * fast / mean, 2 * (1 - fast) / mean},
                new double[] {(1 - fast) * (2 * fast - 1) / fast, 0});
    }

    /** Equal phases, of which the last is sometimes skipped. */
    private static Coxian mixedErlang(double mean, double scv) {
        int phases = (int) Math.ceil(1 / scv - 1e-9);
        double root = Math.sqrt(Math.max(0, phases * (1 + scv) - scv * phases * phases));
        double skipped = phases * scv < 1 + 1e-9 ? 0 : (phases * scv - root) / (1 + scv);
        return new Coxian(
                DoubleStream.generate(() -> (phases - skipped) / mean)
                        .limit(phases)
                        .toArray(),
                IntStream.range(0, phases)
                        .mapToDouble(k -> k == phases - 1 ? 0 : k == phases - 2 ? 1 - skipped : 1)
                        .toArray());
    }
}
