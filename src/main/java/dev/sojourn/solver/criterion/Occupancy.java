package dev.sojourn.solver.criterion;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.mdp.Notes;
import dev.sojourn.solver.Instance;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Where a policy spends its time from the initial state: in the long run, or weighted by the discount. It sums to 1. */
public final class Occupancy {
    /** Elimination does not subtract, so a leak this small is solved as accurately as any, and gives the limit at once. */
    private static final double VANISHING = 1e-100;

    private Occupancy() {}

    public static double[] of(Instance instance, TimeScale scale, IntUnaryOperator choice) {
        Layout layout = instance.compile(scale);
        layout.workspace().memory().check(Chain.bytes(layout), "the policy's stationary distribution");
        layout.workspace().memory().release(layout.bytes());
        double[] start = new double[layout.size()];
        instance.start().addTo(start, 1);
        return from(layout, choice, start, instance.notes());
    }

    static double[] from(Layout layout, IntUnaryOperator choice, double[] start, Notes notes) {
        double leak = layout.leak() > 0 ? layout.leak() : VANISHING * layout.uniformRate();
        Chain.Solver direct = Chain.of(layout, choice, leak).eliminate(true);
        double[] weights = direct != null ? direct.solve(start, 0) : Balance.find(layout, choice, start, leak, notes);
        double total = Arrays.stream(weights).filter(weight -> weight > 0).sum();
        return Arrays.stream(weights)
                .map(weight -> weight / total > 1e-60 ? weight / total : 0)
                .toArray();
    }
}
