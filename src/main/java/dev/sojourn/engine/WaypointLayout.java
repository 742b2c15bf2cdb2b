package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The layout of a product model, whose rows lead to {@link Waypoints}. Those are multiplied out when a row is read. */
final class WaypointLayout extends Layout {
    private final Waypoints waypoints;
    private final double[] extended;

    WaypointLayout(Extent extent, Slab[] slabs, Waypoints waypoints, Workspace workspace) {
        super(extent, slabs, workspace);
        this.waypoints = waypoints;
        this.extended = new double[extent.states() + waypoints.count()];
    }

    @Override
    Layout with(Slab[] others, Workspace within) {
        return new WaypointLayout(extent, others, waypoints, within);
    }

    @Override
    double[] readable(double[] values) {
        return waypoints.extend(values, extended, team);
    }

    /** Waypoints are worked out from a copy of the values, so the pass can only be a Jacobi one. */
    @Override
    public Bounds relax(double[] values, double gain, boolean backwards) {
        return sweep(values, values, null, DAMPING / uniformRate(), gain);
    }

    @Override
    public void read(int state, Row row) {
        read(state, EVERY_CHOICE, row);
    }

    @Override
    public void read(int state, int position, Row row) {
        waypoints.expand(slabOf(state), state, position, row);
    }

    @Override
    public void forEachSuccessor(int state, Row scratch, IntConsumer visitor) {
        read(state, scratch);
        Arrays.stream(scratch.target, 0, scratch.entries()).forEach(visitor);
    }

    @Override
    FlatRows flat() {
        return FlatRows.of(this, size(), this);
    }

    @Override
    public Digraph graph() {
        Digraph states = super.graph();
        return new Digraph() {
            @Override
            public int size() {
                return extended.length;
            }

            @Override
            public int degree(int node) {
                return node < states.size() ? states.degree(node) : waypoints.degree(node);
            }

            @Override
            public int successor(int node, int position) {
                return node < states.size() ? states.successor(node, position) : waypoints.successor(node, position);
            }
        };
    }
}
