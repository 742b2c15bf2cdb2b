package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import dev.sojourn.mdp.Bounds;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A compiled model. Each slab of states is held as patterned runs where its rows compress, and as sparse rows where
 * they do not. A {@linkplain #isStaged staged} one holds no rows at all. One thread at a time may start a sweep.
 */
public final class Layout implements RowSource {
    /** In a selection: keep all the choices of the state. */
    public static final int EVERY_CHOICE = -1;
    /** In a selection: leave the state out. Sweeps then read its value but do not write it. */
    public static final int NO_CHOICE = -2;

    /** A step that stops this little short acts as a self-loop, and so removes any period. */
    public static final double DAMPING = 0.97;

    /** A sweep with less work than this is over before a second thread can join it. */
    private static final long WORTH_SHARING = 30_000;

    private static final int NODES_BETWEEN_CHECKS = 4096;

    private final Extent extent;
    private final Slab[] slabs;
    private final Workspace workspace;
    private final long work;
    private final Team team;
    private final List<Scratch> scratches;
    private final double[] extended;
    private final @Nullable StagedRows staged;
    private @Nullable EndingRows ending;

    /** What a layout shares with the selections made from it. */
    record Extent(
            int states,
            int slabBits,
            Bands bands,
            double leak,
            double fastestExit,
            int longestChoice,
            @Nullable Waypoints waypoints,
            boolean ends) {}

    Layout(Extent extent, Slab[] slabs, Workspace workspace) {
        this(extent, slabs, null, workspace);
    }

    Layout(Extent extent, Slab[] slabs, @Nullable StagedRows staged, Workspace workspace) {
        this.staged = staged;
        this.extent = extent;
        this.slabs = slabs;
        this.workspace = workspace;
        long listed = 0;
        for (Slab slab : slabs) {
            listed += slab.work();
        }
        this.work = staged == null ? listed : staged.work(staged.policy() != null);
        this.team = work < WORTH_SHARING && staged == null ? Team.SOLO : workspace.team();
        this.scratches = team.each(Scratch::new);
        this.extended = new double
                [extent.waypoints() == null ? 0 : size() + extent.waypoints().count()];
    }

    /**
     * A layout that {@linkplain #ends ends}. It shares the arrays of the rows, whose last state must be the exit, and whose
     * other choices must each leave their state at the rate 1.
     */
    public static Layout ending(FlatRows rows, Workspace workspace) {
        EndingRows ending = new EndingRows(rows, workspace);
        Layout layout = new Layout(ending.extent(), ending.slabs, workspace);
        layout.ending = ending;
        return layout;
    }

    /**
     * Whether runs end in the last state, the exit, which stays put at no cost. The gain is then zero, and the bias is the
     * expected cost until the exit. No step needs damping, and passes in place go forwards only.
     */
    public boolean ends() {
        return extent.ends();
    }

    /** Gives every choice of a layout from {@link #ending} a new cost. Earlier selections keep the old ones. */
    public void setCosts(IntToDoubleFunction cost) {
        requireNonNull(ending).setCosts(cost);
    }

    @Nullable
    FlatRows held() {
        return ending == null ? null : ending.rows;
    }

    /** The rows of each slab, or nothing unless all are plain sparse rows. */
    List<FlatRows> sparseParts() {
        return extent.waypoints() == null && Arrays.stream(slabs).allMatch(SparseRows.class::isInstance)
                ? Arrays.stream(slabs).map(slab -> ((SparseRows) slab).rows).toList()
                : List.of();
    }

    /** The longest Jacobi step that removes any period. A leak or an exit rules one out, and needs no damping. */
    public double step() {
        return (leak() > 0 || ends() ? 1 : DAMPING) / uniformRate();
    }

    public int size() {
        return extent.states();
    }

    public double leak() {
        return extent.leak();
    }

    /** Whether it takes the expectation in stages. It can then be swept, and a policy selected, but no row can be read. */
    public boolean isStaged() {
        return staged != null;
    }

    /** The share of a sweep's work that is left when each state has one choice. It is known only if the layout is staged. */
    public double policyShare() {
        return (double) requireNonNull(staged).work(true) / work;
    }

    /** Writes where the mass of each state is one step later. The layout must be staged, with one choice in each state. */
    public void push(double[] mass, double[] next) {
        requireNonNull(staged).push(mass, next);
    }

    /** The largest rate at which any choice loses its state's value, by leaving or by discounting; never zero. */
    public double uniformRate() {
        double rate = extent.fastestExit() + leak();
        return rate > 0 ? rate : 1;
    }

    /** The number of multiplications in a sweep. */
    public long work() {
        return work;
    }

    public long bytes() {
        return Arrays.stream(slabs).mapToLong(Slab::bytes).sum();
    }

    /** Whether most slabs compressed into runs. */
    public boolean isPatterned() {
        return 2 * Arrays.stream(slabs).filter(PatternedRuns.class::isInstance).count() > slabs.length;
    }

    public Workspace workspace() {
        return workspace;
    }

    /**
     * One Jacobi pass: {@code to = from + step·(least residual − gain)}.
     *
     * @param choice receives the position of each state's best choice, if not null
     * @return the range of the least residuals, as computed; see {@link #roundingError}
     */
    public Bounds sweep(double[] from, double[] to, int @Nullable [] choice, double step, double gain) {
        Sweep sweep = new Sweep(withWaypoints(from), to, choice, step, gain, leak(), ends(), workspace.kernel());
        scratches.forEach(Scratch::reset);
        if (staged != null) {
            staged.sweep(sweep, scratches);
        }
        team.forEach(slabs.length, (slab, member) -> slabs[slab].sweep(sweep, scratches.get(member)));
        return Scratch.range(scratches);
    }

    /** Fills in the position of each state's best choice. */
    public void choose(double[] values, int[] choice) {
        Sweep sweep = new Sweep(withWaypoints(values), values, choice, 0, 0, leak(), ends(), workspace.kernel());
        team.forEach(slabs.length, (slab, member) -> slabs[slab].choose(sweep, scratches.get(member)));
    }

    private double[] withWaypoints(double[] values) {
        return extent.waypoints() == null ? values : extent.waypoints().extend(values, extended, team);
    }

    /** One damped Gauss-Seidel pass in place. Returns the range of the residuals that it met. */
    public Bounds relax(double[] values, double gain, boolean backwards) {
        double step = ends() ? 1 : DAMPING / uniformRate();
        boolean turned = backwards && !ends();
        if (extent.waypoints() != null) {
            // Waypoints are worked out from a copy of the values, so the pass can only be a Jacobi one.
            return sweep(values, values, null, step, gain);
        }
        Sweep sweep = new Sweep(values, values, null, step, gain, leak(), ends(), workspace.kernel());
        scratches.forEach(Scratch::reset);
        extent.bands()
                .forEachSlab(team, turned, (slab, member) -> slabs[slab].relax(sweep, turned, scratches.get(member)));
        return Scratch.range(scratches);
    }

    /**
     * Bounds the error of any least residual in a sweep. The cost of a choice is at most its residual plus its other
     * terms, so a huge cost that is never chosen does not loosen this.
     */
    public double roundingError(Bounds residuals, double largestValue) {
        double largestResidual = Math.max(Math.abs(residuals.lower()), Math.abs(residuals.upper()));
        return Rounding.ofResidual(extent.longestChoice()) * (largestResidual + 4 * uniformRate() * largestValue);
    }

    /**
     * A layout that keeps, for each state, the choice at the position that {@code selection} gives, or
     * {@link #EVERY_CHOICE}, or {@link #NO_CHOICE}. If states are left out, it can be swept but not read.
     */
    public Layout select(IntUnaryOperator selection) {
        if (staged != null) {
            return reselect(staged, selection, null);
        }
        Slab[] selected = new Slab[slabs.length];
        team.forEach(slabs.length, (slab, member) -> selected[slab] = slabs[slab].select(selection));
        return new Layout(extent, selected, workspace);
    }

    /** The same transitions, with the costs that {@code change} writes into each row. It is called on all threads. */
    public Layout recosted(Workspace within, Consumer<Row> change) {
        return new LayoutCompiler(within).compile(size(), leak(), null, () -> (state, row) -> {
            read(state, row);
            change.accept(row);
        });
    }

    /** Selects the policy {@code now}. It uses up {@code earlier}, which must be the selection of the policy {@code was}. */
    public Layout reselect(Layout earlier, int[] was, int[] now) {
        if (staged != null) {
            return reselect(
                    staged, state -> now[state], requireNonNull(earlier.staged).policy());
        }
        Slab[] selected = earlier.slabs;
        team.forEach(slabs.length, (slab, member) -> selected[slab] = slabs[slab].reselect(selected[slab], was, now));
        return new Layout(extent, selected, workspace);
    }

    private Layout reselect(StagedRows rows, IntUnaryOperator choice, StagedRows.@Nullable Chosen recycled) {
        return rows.policy() != null
                ? this
                : new Layout(extent, slabs, rows.select(choice, Int2ObjectMaps.emptyMap(), null, recycled), workspace);
    }

    @Override
    public void read(int state, Row row) {
        if (extent.waypoints() == null) {
            slabs[state >> extent.slabBits()].read(state, row);
        } else {
            extent.waypoints().expand(slabs[state >> extent.slabBits()], state, EVERY_CHOICE, row);
        }
    }

    /** Reads one choice as the only one of a row, in a time that does not depend on the others. */
    public void read(int state, int position, Row row) {
        if (extent.waypoints() == null) {
            slabs[state >> extent.slabBits()].read(state, position, row);
        } else {
            extent.waypoints().expand(slabs[state >> extent.slabBits()], state, position, row);
        }
    }

    public int choices(int state) {
        return slabs[state >> extent.slabBits()].choices(state);
    }

    /** Writes the residual of one choice in each state, on all threads. */
    public void residuals(int[] choice, double[] values, double gain, double[] into) {
        Team sharing = size() < WORTH_SHARING / 16 ? Team.SOLO : team;
        List<Row> rows = sharing.each(Row::new);
        sharing.forEach(slabs.length, (slab, member) -> {
            int first = slab << extent.slabBits();
            for (int state = first; state < Math.min(first + (1L << extent.slabBits()), size()); state++) {
                read(state, choice[state], rows.get(member));
                into[state] = rows.get(member).residual(0, values, leak()) - gain;
            }
        });
    }

    /** Visits every row, on all threads. */
    public void forEachRow(ObjIntConsumer<Row> visitor) {
        List<Row> rows = team.each(Row::new);
        team.forEach(slabs.length, (slab, member) -> {
            int first = slab << extent.slabBits();
            for (int i = 0; i < Math.min(1 << extent.slabBits(), size() - first); i++) {
                read(first + i, rows.get(member));
                visitor.accept(rows.get(member), member);
            }
        });
    }

    /** Where any choice can lead. Waypoints, if there are any, are nodes of their own after the states. */
    public Digraph graph() {
        Waypoints waypoints = extent.waypoints();
        int states = size();
        return new Digraph() {
            @Override
            public int size() {
                return Math.max(states, extended.length);
            }

            @Override
            public int degree(int node) {
                if (node % NODES_BETWEEN_CHECKS == 0) {
                    workspace.run().abandonIfInterrupted();
                }
                return node < states
                        ? slabs[node >> extent.slabBits()].degree(node)
                        : requireNonNull(waypoints).degree(node);
            }

            @Override
            public int successor(int node, int position) {
                return node < states
                        ? slabs[node >> extent.slabBits()].successor(node, position)
                        : requireNonNull(waypoints).successor(node, position);
            }
        };
    }

    /** Passes on each state that a state can lead to, perhaps more than once. */
    public void forEachSuccessor(int state, Row scratch, IntConsumer visitor) {
        if (extent.waypoints() != null) {
            read(state, scratch);
            Arrays.stream(scratch.target, 0, scratch.entries()).forEach(visitor);
            return;
        }
        Slab slab = slabs[state >> extent.slabBits()];
        for (int edge = slab.degree(state) - 1; edge >= 0; edge--) {
            visitor.accept(slab.successor(state, edge));
        }
    }
}
