package dev.sojourn.solver.criterion;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.Start;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Where a policy spends its time from the initial state: in the long run, or weighted by the discount. It sums to 1. */
public final class Occupancy {
    /** Elimination does not subtract, so a leak this small is solved as accurately as any, and gives the limit at once. */
    private static final double VANISHING = 1e-100;
    /** What the iterative solves may leave of the flow out of balance, relative to the fastest rate. */
    private static final double IMBALANCE = 1e-12;

    private static final int MOST_ROUNDS = 40;

    private Occupancy() {}

    public static double[] of(Instance instance, TimeScale scale, IntUnaryOperator choice) {
        Layout layout = instance.compile(scale);
        layout.workspace().memory().check(Chain.bytes(layout), "the policy's stationary distribution");
        double[] share = new double[layout.size()];
        instance.start().addTo(share, 1);
        double leak = layout.leak();
        layout.workspace().memory().release(layout.bytes());
        Chain.Solver direct = Chain.of(layout, choice, leak > 0 ? leak : VANISHING * layout.uniformRate())
                .eliminate(true);
        if (direct != null) {
            return normalised(direct.solve(share, 0));
        }
        // Implicit steps of the forward equation, ever longer. Each conserves the mass that every closed class will
        // get.
        double shift = leak > 0 ? 0 : 1e-3 * layout.uniformRate();
        for (int round = 0; round < MOST_ROUNDS && !instance.workspace().run().interrupted(); round++, shift /= 4) {
            double[] imbalance = imbalance(layout, choice, share, instance.start());
            if (Arrays.stream(imbalance).map(Math::abs).sum() <= IMBALANCE * layout.uniformRate()) {
                return normalised(share);
            }
            double[] step = Chain.of(layout, choice, leak + shift)
                    .iterate(true, instance.workspace().run())
                    .solve(imbalance, 1e-5);
            Arrays.setAll(share, state -> share[state] + step[state]);
        }
        instance.notes().warn("The share of time in each state did not settle, so what is derived from it is rough.");
        return normalised(share);
    }

    private static double[] imbalance(Layout layout, IntUnaryOperator choiceOf, double[] share, Start start) {
        double[] net = new double[share.length];
        start.addTo(net, layout.leak());
        Row row = new Row();
        for (int state = 0; state < share.length; state++) {
            layout.read(state, row);
            int choice = choiceOf.applyAsInt(state);
            net[state] -= layout.leak() * share[state];
            for (int entry = row.start(choice); entry < row.end(choice); entry++) {
                net[state] -= share[state] * row.rate(entry);
                net[row.target(entry)] += share[state] * row.rate(entry);
            }
        }
        return net;
    }

    private static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).filter(weight -> weight > 0).sum();
        return Arrays.stream(weights)
                .map(weight -> weight / total > 1e-60 ? weight / total : 0)
                .toArray();
    }
}
