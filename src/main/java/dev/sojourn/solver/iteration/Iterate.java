package dev.sojourn.solver.iteration;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Share;
import dev.sojourn.mdp.Bounds;
import org.jspecify.annotations.Nullable;

/** The vector that a method improves. After a sweep it holds the vector that was swept, and one step beyond it. */
public final class Iterate {
    private final Equation equation;
    private final BellmanOperator operator;
    private final Share share;
    private final Row row = new Row();
    private final int[] choice;
    private double[] values;
    private double[] swept;
    private double gain;
    private Bounds residuals = Bounds.UNKNOWN;

    Iterate(Equation equation, double[] initial) {
        this.equation = equation;
        this.operator = equation.operator();
        this.share = equation.held();
        this.values = share.withHalo(initial);
        this.swept = new double[values.length];
        this.choice = new int[initial.length];
    }

    /** The newest vector, which a method may change in place. */
    public double[] values() {
        return values;
    }

    /** The vector whose residuals and choices are known. A method may use it as scratch space. */
    public double[] swept() {
        return swept;
    }

    /** The greedy choices of the swept vector. */
    public int[] choice() {
        return choice;
    }

    /** The residual of the start state. Taking it off every residual keeps the vector from drifting. */
    public double gain() {
        return gain;
    }

    /** The range of the swept vector's residuals, as computed. */
    public Bounds residuals() {
        return residuals;
    }

    void sweep(boolean withChoices) {
        if (operator.rows().isEmpty()) {
            // No row can be read, so the step takes off the last gain, and shows the new one.
            double start = values[equation.start()];
            residuals = advance(operator, withChoices ? choice : null);
            gain = residuals.clamp(gain + (values[equation.start()] - start) / equation.step());
            return;
        }
        share.exchange(values);
        equation.readStart(row);
        gain = equation.residualAtStart(row, values);
        residuals = advance(operator, withChoices ? choice : null);
    }

    /** One Jacobi step with the given rows, which must cover every state. Returns the residuals that it met. */
    public Bounds step(Layout rows, int @Nullable [] chosen) {
        share.exchange(values);
        return advance(rows, chosen);
    }

    Bounds step(BellmanOperator policy) {
        share.exchange(values);
        return advance(policy, null);
    }

    /** The halo must be up to date: only then are the residuals of all blocks those of one vector. */
    private Bounds advance(BellmanOperator rows, int @Nullable [] chosen) {
        Bounds range = share.hull(rows.sweep(values, swept, chosen, equation.step(), gain));
        double[] newest = swept;
        swept = values;
        values = newest;
        return range;
    }

    /** Shifts the vector so that the start state has value zero, which keeps its entries and their rounding small. */
    void centre() {
        double shift = equation.valueAtStart(values);
        for (int state = 0; shift != 0 && state < choice.length; state++) {
            values[state] -= shift;
        }
    }
}
