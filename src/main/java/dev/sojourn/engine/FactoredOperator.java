package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.process.Factors;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An operator whose rows are never listed. A sweep takes the expectation one factor at a time, and each state then reads
 * the result. The residual of a choice is {@code cost + discount × expectation − value}, which is that of its listed row.
 */
abstract sealed class FactoredOperator implements BellmanOperator permits MenuOperator, FactoredChain {
    /** A listed outcome, with what the methods that read it add. Many merge, so this is ample. */
    private static final int BYTES_PER_OUTCOME = 16;

    static final int WORK_PER_CHOSEN_STATE = 2;

    final FactoredTables tables;
    final Factors factors;
    final TimeScale scale;
    final BitSet ended;
    final double discount;
    /** 1, or 0 if costs play no part. */
    final double paid;

    private final Workspace workspace;
    private final List<Scratch> scratches;

    FactoredOperator(FactoredTables tables, TimeScale scale, BitSet ended, Workspace workspace) {
        this.tables = tables;
        this.factors = tables.factors;
        this.scale = scale;
        this.ended = ended;
        this.discount = scale.kept();
        this.paid = scale.pays() ? 1 : 0;
        this.workspace = workspace;
        this.scratches = workspace.team().each(Scratch::new);
    }

    /** Updates some states of a slice, given the expected value after each decision. */
    abstract void read(Sweep sweep, double[] table, int slice, int first, int end, Scratch scratch);

    /** The most terms that go into one state's expectation. */
    abstract int longestSum();

    /** The share of the model's choices that it keeps. */
    abstract double shareOfChoices();

    @Override
    public Bounds sweep(double[] from, double[] to, int @Nullable [] choice, double step, double gain) {
        Sweep sweep = new Sweep(from, to, choice, step, gain, leak(), true, workspace.kernel());
        scratches.forEach(Scratch::reset);
        tables.expectation.apply(
                from,
                (table, slice, first, end, member) -> read(sweep, table, slice, first, end, scratches.get(member)));
        return Scratch.range(scratches);
    }

    final void update(Sweep sweep, int state, double cost, double expected, int position, Scratch scratch) {
        boolean over = ended.get(state);
        double here = sweep.from()[state];
        double residual = over ? 0 : cost + (discount * expected - here);
        sweep.to()[state] = here + sweep.step() * (residual - sweep.gain());
        scratch.include(residual);
        int[] choice = sweep.choice();
        if (choice != null) {
            choice[state] = over ? 0 : position;
        }
    }

    @Override
    public int size() {
        return factors.states();
    }

    @Override
    public double leak() {
        return scale.leak();
    }

    @Override
    public double uniformRate() {
        return 1;
    }

    @Override
    public double roundingError(Bounds residuals, double largestValue) {
        return Rounding.ofSweep(longestSum(), 1, residuals, largestValue);
    }

    @Override
    public Optional<Layout> rows() {
        return Optional.empty();
    }

    @Override
    public double outcomesToList() {
        double outcomes = tables.listedOutcomes * shareOfChoices();
        return BYTES_PER_OUTCOME * outcomes <= workspace.memory().available() ? outcomes : Double.POSITIVE_INFINITY;
    }

    @Override
    public double policyShare() {
        return (double) tables.work(WORK_PER_CHOSEN_STATE) / work();
    }

    @Override
    public long bytes() {
        return 0;
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }
}
