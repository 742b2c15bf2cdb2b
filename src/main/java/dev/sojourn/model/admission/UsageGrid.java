package dev.sojourn.model.admission;

import java.util.Arrays;
import java.util.List;

/**
 * The unit in which one resource's use is counted for the convolution.
 *
 * @param error how far a patient's use may be from a whole number of units; zero if all are exact multiples
 */
record UsageGrid(double unit, double error) {
    /** The heaviest use is at most this many units, which bounds the length of every distribution. */
    private static final int MOST_UNITS = 2000;

    static UsageGrid of(List<Ward> wards, int resource) {
        double[] uses = wards.stream()
                .flatMap(ward -> Arrays.stream(ward.usage))
                .mapToDouble(usage -> usage[resource])
                .filter(use -> use > 0)
                .toArray();
        double heaviest = Arrays.stream(uses).max().orElse(1);
        for (int units = 1; units <= MOST_UNITS; units++) {
            double unit = heaviest / units;
            if (Arrays.stream(uses).allMatch(use -> Math.abs(use / unit - Math.rint(use / unit)) < 1e-11)) {
                return new UsageGrid(unit, 0);
            }
        }
        double unit = heaviest / MOST_UNITS;
        return new UsageGrid(
                unit,
                Arrays.stream(uses)
                        .map(use -> Math.abs(use - unit * Math.rint(use / unit)))
                        .max()
                        .orElseThrow());
    }

    int units(double use) {
        return (int) Math.rint(use / unit);
    }
}
