package dev.sojourn.engine;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import java.util.List;
import java.util.function.Supplier;

/** Builds a {@link Layout} slab by slab, on all threads. The uncompressed rows never exist beyond one slab. */
public final class LayoutCompiler {
    /** Working vectors that solvers keep per state. */
    private static final int BYTES_PER_STATE = 64;

    private static final int LARGEST_SLAB_BITS = 13;
    private static final int SMALLEST_SLAB_BITS = 6;
    private static final int SLABS_WANTED_BITS = 5;

    private final Workspace workspace;
    private final boolean findRuns;

    public LayoutCompiler(Workspace workspace) {
        this(workspace, true);
    }

    private LayoutCompiler(Workspace workspace, boolean findRuns) {
        this.workspace = workspace;
        this.findRuns = findRuns;
    }

    /** A compiler that never compresses, to test and to time the other against. */
    public LayoutCompiler sparseRowsOnly() {
        return new LayoutCompiler(workspace, false);
    }

    public Layout compile(EnumerableModel model, StateIndex index, TimeScale scale) {
        workspace.memory().reserve((long) BYTES_PER_STATE * index.size(), Text.count(index.size()) + " states");
        return compile(index.size(), scale.leak(), () -> new ModelRows(model, index, scale));
    }

    public Layout compile(int states, double leak, Supplier<RowSource> sources) {
        int stateBits = Integer.SIZE - Integer.numberOfLeadingZeros(states);
        int slabBits = Math.max(SMALLEST_SLAB_BITS, Math.min(LARGEST_SLAB_BITS, stateBits - SLABS_WANTED_BITS));
        Slab[] slabs = new Slab[((states - 1) >> slabBits) + 1];
        List<Builder> builders = workspace.team().each(() -> new Builder(sources.get()));
        workspace.team().forEach(slabs.length, (slab, member) -> {
            int first = slab << slabBits;
            slabs[slab] = builders.get(member).build(first, first + Math.min(1 << slabBits, states - first));
            workspace.memory().reserve(slabs[slab].bytes(), "the transitions of " + Text.count(states) + " states");
        });
        double fastestExit = builders.stream()
                .mapToDouble(builder -> builder.fastestExit)
                .max()
                .orElseThrow();
        int longestChoice = builders.stream()
                .mapToInt(builder -> builder.longestChoice)
                .max()
                .orElseThrow();
        return new Layout(new Layout.Extent(states, slabBits, leak, fastestExit, longestChoice), slabs, workspace);
    }

    /** One thread's part in the build. It measures the rows that pass through it. */
    private final class Builder implements RowSource {
        private final RowSource source;
        private final RunFinder runs = new RunFinder();
        private final Row scratch = new Row();
        private double fastestExit;
        private int longestChoice;

        Builder(RowSource source) {
            this.source = source;
        }

        Slab build(int first, int end) {
            Slab patterned = findRuns ? runs.compress(first, end, this, scratch) : null;
            if (patterned != null) {
                return patterned;
            }
            SparseRowsBuilder sparse = new SparseRowsBuilder(end - first, 1);
            long entries = 0;
            for (int state = first; state < end; state++) {
                read(state, scratch);
                entries += scratch.entries();
                // A growing slab briefly takes three times its final size.
                workspace.memory().check(36 * entries, "its transitions");
                sparse.add(scratch);
            }
            return sparse.build();
        }

        @Override
        public void read(int state, Row row) {
            workspace.run().abandonIfCancelled();
            source.read(state, row);
            for (int choice = 0; choice < row.choices; choice++) {
                double exit = row.exitRate(choice);
                if (exit > fastestExit) {
                    fastestExit = exit;
                }
                longestChoice = Math.max(longestChoice, row.end(choice) - row.start(choice));
            }
        }
    }
}
