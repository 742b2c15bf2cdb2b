package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/** A component of a shortest path: every run ends in the last state. No step needs damping, and passes go forwards only. */
final class ExitLayout extends Layout {
    private final Optional<EndingRows> source;

    /** @param source empty for a selection, which has its own copy of the rows */
    private ExitLayout(Extent extent, Slab[] slabs, Optional<EndingRows> source, Workspace workspace) {
        super(extent, slabs, workspace);
        this.source = source;
    }

    static Layout of(FlatRows rows, Workspace workspace) {
        EndingRows ending = new EndingRows(rows, workspace);
        return new ExitLayout(ending.extent(), ending.slabs, Optional.of(ending), workspace);
    }

    @Override
    Layout with(Slab[] others, Workspace within) {
        return new ExitLayout(extent, others, Optional.empty(), within);
    }

    @Override
    public OptionalInt exit() {
        return OptionalInt.of(size() - 1);
    }

    @Override
    public double step() {
        return 1;
    }

    @Override
    public Bounds relax(double[] values, double gain, boolean backwards) {
        return relax(
                new Sweep(values, values, null, 1, gain, 0, false, workspace().kernel()), false);
    }

    @Override
    public void setCosts(IntToDoubleFunction cost) {
        source.orElseThrow().setCosts(cost);
    }

    @Override
    FlatRows flat() {
        return source.map(ending -> ending.rows).orElseGet(super::flat);
    }
}
