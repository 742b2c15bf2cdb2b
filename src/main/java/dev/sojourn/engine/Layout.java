package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * The operator of a model whose transitions are listed. Each slab of states is held as patterned runs where its rows
 * compress, and as sparse rows where they do not. One thread at a time may start a sweep.
 */
public sealed class Layout implements RowSource, BellmanOperator permits ExitLayout, WaypointLayout {
    /** In a selection: keep all the choices of the state. */
    public static final int EVERY_CHOICE = -1;
    /** In a selection: leave the state out. Sweeps then read its value but do not write it. */
    public static final int NO_CHOICE = -2;
    /** A step that stops this little short acts as a self-loop, and so removes any period. */
    public static final double DAMPING = 0.97;

    /** A sweep with less work than this is over before a second thread can join it. */
    private static final long WORTH_SHARING = 30_000;

    final Extent extent;
    final Slab[] slabs;
    final Team team;
    private final Workspace workspace;
    private final long work;
    private final List<Scratch> scratches;

    /** What a layout shares with the selections made from it. */
    record Extent(int states, int slabBits, Bands bands, double leak, double fastestExit, int longestChoice) {}

    Layout(Extent extent, Slab[] slabs, Workspace workspace) {
        this.extent = extent;
        this.slabs = slabs;
        this.workspace = workspace;
        long terms = 0;
        for (Slab slab : slabs) {
            terms += slab.work();
        }
        this.work = terms;
        this.team = work < WORTH_SHARING ? Team.SOLO : workspace.team();
        this.scratches = team.each(Scratch::new);
    }

    /** A layout of the same class, with other slabs. */
    Layout with(Slab[] others, Workspace within) {
        return new Layout(extent, others, within);
    }

    /**
     * A layout whose runs end. It shares the arrays of the rows, whose last state must be the exit, and whose other choices
     * must each leave their state at the rate 1.
     */
    public static Layout ending(FlatRows rows, Workspace workspace) {
        return ExitLayout.of(rows, workspace);
    }

    /** Whether runs end in the last state, which stays put at no cost. The bias is then the expected cost until there. */
    public boolean ends() {
        return exit().isPresent();
    }

    /** Gives every choice of a layout from {@link #ending} a new cost. Earlier selections keep the old ones. */
    public void setCosts(IntToDoubleFunction cost) {
        throw new IllegalStateException("Only a layout from Layout.ending takes new costs. Use recosted.");
    }

    /** @deprecated A layout always holds its rows. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public boolean isStaged() {
        return false;
    }

    @Override
    public int size() {
        return extent.states();
    }

    @Override
    public double leak() {
        return extent.leak();
    }

    @Override
    public double uniformRate() {
        double rate = extent.fastestExit() + leak();
        return rate > 0 ? rate : 1;
    }

    @Override
    public double step() {
        return BellmanOperator.super.step();
    }

    @Override
    public Bounds sweep(double[] from, double[] to, int @Nullable [] choice, double step, double gain) {
        Sweep sweep = new Sweep(readable(from), to, choice, step, gain, leak(), true, workspace.kernel());
        scratches.forEach(Scratch::reset);
        team.forEach(slabs.length, (slab, member) -> slabs[slab].sweep(sweep, scratches.get(member)));
        return Scratch.range(scratches);
    }

    /** Fills in the position of each state's best choice. */
    public void choose(double[] values, int[] choice) {
        Sweep sweep = new Sweep(readable(values), values, choice, 0, 0, leak(), true, workspace.kernel());
        team.forEach(slabs.length, (slab, member) -> slabs[slab].choose(sweep, scratches.get(member)));
    }

    /** The values of all that the rows lead to. */
    double[] readable(double[] values) {
        return values;
    }

    /** One damped Gauss-Seidel pass in place. Returns the range of the residuals that it met. */
    public Bounds relax(double[] values, double gain, boolean backwards) {
        return relax(
                new Sweep(values, values, null, DAMPING / uniformRate(), gain, leak(), true, workspace.kernel()),
                backwards);
    }

    final Bounds relax(Sweep sweep, boolean backwards) {
        scratches.forEach(Scratch::reset);
        extent.bands()
                .forEachSlab(
                        team, backwards, (slab, member) -> slabs[slab].relax(sweep, backwards, scratches.get(member)));
        return Scratch.range(scratches);
    }

    @Override
    public double roundingError(Bounds residuals, double largestValue) {
        return Rounding.ofSweep(extent.longestChoice(), uniformRate(), residuals, largestValue);
    }

    /**
     * A layout that keeps, for each state, the choice at the position that {@code selection} gives, or {@link
     * #EVERY_CHOICE}, or {@link #NO_CHOICE}. If states are left out, it can be swept but not read.
     */
    public Layout select(IntUnaryOperator selection) {
        return changing(slab -> slabs[slab].select(selection), workspace);
    }

    /** Selects the policy {@code now}. It uses up {@code earlier}, which must be the selection of the policy {@code was}. */
    public Layout reselect(Layout earlier, int[] was, int[] now) {
        return changing(slab -> slabs[slab].reselect(earlier.slabs[slab], was, now), workspace);
    }

    @Override
    @ApiStatus.Internal
    public Function<int[], BellmanOperator> selector() {
        List<Layout> last = new ArrayList<>();
        int[] was = new int[size()];
        return now -> {
            last.add(last.isEmpty() ? select(state -> now[state]) : reselect(last.remove(0), was, now));
            System.arraycopy(now, 0, was, 0, was.length);
            return last.get(0);
        };
    }

    @Override
    @ApiStatus.Internal
    public BellmanOperator paying(double[] costs, Workspace within) {
        return changing(slab -> slabs[slab].paying(costs), within);
    }

    private Layout changing(IntFunction<Slab> change, Workspace within) {
        Slab[] changed = new Slab[slabs.length];
        team.forEach(slabs.length, (slab, member) -> changed[slab] = change.apply(slab));
        return with(changed, within);
    }

    /** The same transitions, with the costs that {@code change} writes into each row. It is called on all threads. */
    public Layout recosted(Workspace within, Consumer<Row> change) {
        return new LayoutCompiler(within).compile(size(), leak(), null, () -> (state, row) -> {
            read(state, row);
            change.accept(row);
        });
    }

    @Override
    public void push(double[] mass, double[] next) {
        Arrays.fill(next, 0);
        Row row = new Row();
        for (int state = 0; state < size(); state++) {
            if (mass[state] != 0) {
                read(state, row);
                next[state] += mass[state] * Math.max(0, 1 - leak() - row.exitRate(0));
                for (int entry = 0; entry < row.end(0); entry++) {
                    next[row.target[entry]] += mass[state] * row.rate[entry];
                }
            }
        }
    }

    @Override
    public void read(int state, Row row) {
        slabOf(state).read(state, row);
    }

    /** Reads one choice as the only one of a row, in a time that does not depend on the others. */
    public void read(int state, int position, Row row) {
        slabOf(state).read(state, position, row);
    }

    public int choices(int state) {
        return slabOf(state).choices(state);
    }

    final Slab slabOf(int state) {
        return slabs[state >> extent.slabBits()];
    }

    /** Writes the residual of one choice in each state, on all threads. */
    public void residuals(int[] choice, double[] values, double gain, double[] into) {
        Team sharing = size() < WORTH_SHARING / 16 ? Team.SOLO : team;
        List<Row> rows = sharing.each(Row::new);
        sharing.forEach(slabs.length, (slab, member) -> {
            for (int state = firstOf(slab); state < firstOf(slab + 1); state++) {
                read(state, choice[state], rows.get(member));
                into[state] = rows.get(member).residual(0, values, leak()) - gain;
            }
        });
    }

    /** Visits every row, on all threads. */
    public void forEachRow(ObjIntConsumer<Row> visitor) {
        List<Row> rows = team.each(Row::new);
        team.forEach(slabs.length, (slab, member) -> {
            for (int state = firstOf(slab); state < firstOf(slab + 1); state++) {
                read(state, rows.get(member));
                visitor.accept(rows.get(member), member);
            }
        });
    }

    private int firstOf(int slab) {
        return (int) Math.min(size(), (long) slab << extent.slabBits());
    }

    /** Where any choice can lead. Waypoints, if there are any, are nodes of their own after the states. */
    public Digraph graph() {
        return new SlabGraph(this);
    }

    /** Passes on each state that a state can lead to, perhaps more than once. */
    public void forEachSuccessor(int state, Row scratch, IntConsumer visitor) {
        Slab slab = slabOf(state);
        for (int edge = slab.degree(state) - 1; edge >= 0; edge--) {
            visitor.accept(slab.successor(state, edge));
        }
    }

    FlatRows flat() {
        return FlatRows.joining(this);
    }

    @Override
    @ApiStatus.Internal
    public Optional<Layout> rows() {
        return Optional.of(this);
    }

    @Override
    @ApiStatus.Internal
    public double outcomesToList() {
        return 0;
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public double policyShare() {
        return 0;
    }

    @Override
    public long bytes() {
        return Arrays.stream(slabs).mapToLong(Slab::bytes).sum();
    }

    /** Whether most slabs compressed into runs. */
    public boolean isPatterned() {
        return 2 * Arrays.stream(slabs).filter(PatternedRuns.class::isInstance).count() > slabs.length;
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }
}
