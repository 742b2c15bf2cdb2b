package dev.sojourn.solver.criterion;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.mdp.Notes;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jetbrains.annotations.ApiStatus;

/** Where a policy spends its time from the initial state: in the long run, or weighted by the discount. It sums to 1. */
public final class Occupancy {
    /** Elimination does not subtract, so a leak this small is solved as accurately as any, and gives the limit at once. */
    private static final double VANISHING = 1e-100;

    private static final double AT_REST = 1e-13;
    private static final int PATIENCE = 500;

    private Occupancy() {}

    /** @deprecated Use {@code Evaluation}, whose policy has the share of time in each state. */
    @Deprecated
    public static double[] of(dev.sojourn.solver.Instance instance, TimeScale scale, IntUnaryOperator choice) {
        return withoutTransients(withTransients(instance, scale, choice));
    }

    /** @deprecated Likewise. */
    @Deprecated
    public static double[] withTransients(
            dev.sojourn.solver.Instance instance, TimeScale scale, IntUnaryOperator choice) {
        return shares(instance.operator(scale), choice, start(instance.listed()), instance.notes());
    }

    /** The shares under a fixed policy, whose operators the problem has. */
    @ApiStatus.Internal
    public static double[] of(NumberedProblem chain, TimeScale scale) {
        return withoutTransients(withTransients(chain, scale));
    }

    /** The same, where a state that is left for good has a vanishing share, in proportion to the time spent there first. */
    @ApiStatus.Internal
    public static double[] withTransients(NumberedProblem chain, TimeScale scale) {
        BellmanOperator operator = chain.operator(BellmanStep.of(scale));
        double[] share = start(chain);
        if (operator.rows().isPresent()) {
            Layout rows = operator.rows().get();
            chain.workspace().memory().check(Chain.bytes(rows), "the policy's stationary distribution");
            return shares(rows, state -> 0, share, chain.notes());
        } else if (drift(operator, start(chain), share)) {
            return share;
        } else if (chain.workspace().run().interrupted() || !operator.canBeListed()) {
            chain.notes().warn(Balance.UNSETTLED);
            return share;
        }
        chain.operators().list("Stages were found, but the policy's chain mixes too slowly for sweeps.");
        return withTransients(chain, scale);
    }

    private static double[] start(NumberedProblem chain) {
        double[] start = new double[chain.index().size()];
        chain.start().addTo(start, 1);
        return start;
    }

    /** Moves a distribution on by steps, with what the discount takes put back at the start. Returns whether it came to rest. */
    private static boolean drift(BellmanOperator chain, double[] start, double[] share) {
        double[] next = new double[share.length];
        double halved = Double.POSITIVE_INFINITY;
        for (int idle = 0; idle < PATIENCE && !chain.workspace().run().interrupted(); idle++) {
            chain.push(share, next);
            double moved = 0;
            for (int state = 0; state < share.length; state++) {
                double change = next[state] + chain.leak() * start[state] - share[state];
                moved += Math.abs(change);
                share[state] += Layout.DAMPING * change;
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
