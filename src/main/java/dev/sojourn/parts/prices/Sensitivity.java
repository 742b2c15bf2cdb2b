package dev.sojourn.parts.prices;

import java.util.Arrays;
import java.util.BitSet;

/** How much each price matters to the dual at one point. */
record Sensitivity(Dual dual, Dual.Point point) {
    /** What a price is taken to bend the dual by, at the usual cost, where no choice wavers at present. */
    private static final double LEAST_BEND = 0.3;

    /** How often the context of each price is met. */
    double[] weights() {
        double[] weights = new double[dual.size()];
        double[] usage = point.responses().get(0).demand().usage();
        // A link's first entry is that of the use that is always 1.
        BitSet seen = new BitSet();
        dual.forEachEntry(0, (rate, price, factor) -> {
            weights[price] = seen.get(price) ? weights[price] : usage[rate];
            seen.set(price);
        });
        return weights;
    }

    /** About how fast the slope of each price falls as that price rises. */
    double[] curvatures(double temperature, double usualCost) {
        double[] curvatures = Arrays.stream(weights())
                .map(weight -> 1e-3 * weight / usualCost)
                .toArray();
        for (int part = 1; part < dual.solvers.size(); part++) {
            Sweeper.Demand demand = point.responses().get(part).demand();
            dual.forEachEntry(
                    part,
                    (rate, price, factor) -> curvatures[price] += factor
                            * factor
                            * (demand.wavering()[rate] / temperature
                                    + LEAST_BEND * demand.squares()[rate] / usualCost));
        }
        return curvatures;
    }
}
