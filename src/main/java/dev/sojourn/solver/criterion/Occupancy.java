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

    private static final double AT_REST = 1e-13;
    private static final int PATIENCE = 500;

    private Occupancy() {}

    public static double[] of(Instance instance, TimeScale scale, IntUnaryOperator choice) {
        return withoutTransients(withTransients(instance, scale, choice));
    }

    /** The same, where a state that is left for good has a vanishing share, in proportion to the time spent there first. */
    public static double[] withTransients(Instance instance, TimeScale scale, IntUnaryOperator choice) {
        Layout layout = instance.operator(scale);
        double[] start = new double[layout.size()];
        instance.start().addTo(start, 1);
        if (layout.isStaged()) {
            if (drift(layout.select(choice), start)) {
                return start;
            } else if (instance.workspace().run().interrupted() || Double.isInfinite(instance.outcomesIfListed())) {
                instance.notes().warn(Balance.UNSETTLED);
                return start;
            }
            instance.list("Stages were found, but the policy's chain mixes too slowly for sweeps.");
            return withTransients(instance, scale, choice);
        }
        layout.workspace().memory().check(Chain.bytes(layout), "the policy's stationary distribution");
        layout.workspace().memory().release(layout.bytes());
        return shares(layout, choice, start, instance.notes());
    }

    /** Moves a distribution on by damped steps, and returns whether it came to rest. */
    private static boolean drift(Layout chain, double[] share) {
        double[] next = new double[share.length];
        double halved = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE && !chain.workspace().run().interrupted(); idle++) {
            chain.push(share, next);
            double moved = 0;
            for (int state = 0; state < share.length; state++) {
                moved += Math.abs(next[state] - share[state]);
                share[state] += Layout.DAMPING * (next[state] - share[state]);
            }
            if (moved <= AT_REST) {
                return true;
            } else if (moved < halved / 2) {
                halved = moved;
                idle = 0;
            }
        }
        return false;
    }

    static double[] from(Layout layout, IntUnaryOperator choice, double[] start, Notes notes) {
        return withoutTransients(shares(layout, choice, start, notes));
    }

    private static double[] withoutTransients(double[] shares) {
        Arrays.setAll(shares, state -> shares[state] > 1e-60 ? shares[state] : 0);
        return shares;
    }

    private static double[] shares(Layout layout, IntUnaryOperator choice, double[] start, Notes notes) {
        double leak = layout.leak() > 0 ? layout.leak() : VANISHING * layout.uniformRate();
        Chain.Solver direct = Chain.of(layout, choice, leak).eliminate(true);
        double[] weights = direct != null ? direct.solve(start, 0) : Balance.find(layout, choice, start, leak, notes);
        double total = Arrays.stream(weights).filter(weight -> weight > 0).sum();
        return Arrays.stream(weights).map(weight -> Math.max(0, weight / total)).toArray();
    }
}
