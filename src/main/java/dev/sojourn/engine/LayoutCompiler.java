package dev.sojourn.engine;

import dev.sojourn.input.Text;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Layout} slab by slab, on all threads. The uncompressed rows never exist beyond one slab. */
public final class LayoutCompiler {

    private static final int STATES_PER_REPORT = 64;
    private static final int STATES_BETWEEN_CHECKS = 4;

    /** A growing list briefly takes three times its final size. */
    private static final long BYTES_PER_GROWING_ENTRY = 36;

    private static final long BYTES_BETWEEN_CHECKS = 1 << 18;

    /** A value in the halo has a place in each vector, and in the messages that are on their way. */
    private static final long BYTES_PER_HALO_VALUE = 96;

    private final Workspace workspace;
    private final Share share;

    public LayoutCompiler(Workspace workspace) {
        this(workspace, Share.whole());
    }

    /** For the rows of one block. All peers compile at once, so that they agree on the step and on the rounding error. */
    @ApiStatus.Internal
    public LayoutCompiler(Workspace workspace, Share share) {
        this.workspace = workspace;
        this.share = share;
    }

    /** @deprecated Only the service shares a solve. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public LayoutCompiler(Workspace workspace, dev.sojourn.engine.internal.split.Share share) {
        this(workspace);
    }

    public Layout compile(int states, double leak, @Nullable Waypoints waypoints, Supplier<RowSource> sources) {
        Division division = Division.of(states);
        int slabBits = division.slabBits();
        int bandBits = division.bandBits();
        Slab[] slabs = new Slab[division.slabs()];
        AtomicLong listed = new AtomicLong();
        List<Builder> builders = workspace.team().each(() -> new Builder(sources.get(), bandBits, states, listed));
        workspace.team().forEach(slabs.length, (slab, member) -> {
            int first = slab << slabBits;
            slabs[slab] = builders.get(member).build(first, first + Math.min(1 << slabBits, states - first));
            workspace.memory().reserve(slabs[slab].bytes(), "the transitions of " + Text.count(states) + " states");
        });
        workspace.memory().reserve(BYTES_PER_HALO_VALUE * share.connect(), "the frontier of its block");
        double fastestExit = share.max(builders.stream()
                .mapToDouble(builder -> builder.fastestExit)
                .max()
                .orElseThrow());
        int longestChoice = (int) share.max(builders.stream()
                .mapToInt(builder -> builder.longestChoice)
                .max()
                .orElseThrow());
        longestChoice += waypoints == null ? 0 : waypoints.longestPath();
        long[] reads = new long[1 << Bands.COUNT_BITS];
        builders.forEach(builder -> Arrays.setAll(reads, band -> reads[band] | builder.reads[band]));

        Layout.Extent extent =
                new Layout.Extent(states, slabBits, division.bands(reads), leak, fastestExit, longestChoice);
        return waypoints == null
                ? new Layout(extent, slabs, workspace)
                : new WaypointLayout(extent, slabs, waypoints, workspace);
    }

    /** One thread's part in the build. It measures the rows that pass through it. */
    private final class Builder implements RowSource {
        private final RowSource source;
        private final RunFinder runs = new RunFinder(this::hold, true);
        private final FlatRows.Builder sparse = new FlatRows.Builder(0, 0, 0);
        private final Row scratch = new Row();
        private final int bandBits;
        private final long[] reads = new long[1 << Bands.COUNT_BITS];
        private double fastestExit;
        private int longestChoice;

        private final int states;
        private final AtomicLong listed;
        private int listedUpTo;
        private int sinceChecked;
        private long checkedBytes;

        Builder(RowSource source, int bandBits, int states, AtomicLong listed) {
            this.states = states;
            this.listed = listed;
            scratch.watch = entries -> {
                workspace.run().abandonIfInterrupted();
                hold(BYTES_PER_GROWING_ENTRY * entries);
            };
            this.bandBits = bandBits;
            this.source = source;
        }

        /** Every thread may be holding as much. */
        private void hold(long bytes) {
            if (bytes > checkedBytes + BYTES_BETWEEN_CHECKS) {
                workspace.memory().check(bytes * workspace.team().size(), "its transitions");
                checkedBytes = bytes;
            }
        }

        Slab build(int first, int end) {
            listedUpTo = first;
            checkedBytes = 0;
            Slab patterned = workspace.findsRuns() ? runs.compress(first, end, this, scratch) : null;
            if (patterned != null) {
                return patterned;
            }
            long entries = 0;
            for (int state = first; state < end; state++) {
                read(state, scratch);
                entries += scratch.entries() + scratch.choices;
                hold(BYTES_PER_GROWING_ENTRY * (entries + scratch.entries()));
                sparse.add(scratch);
            }
            return new SparseRows(first, sparse.drain());
        }

        @Override
        public void read(int state, Row row) {
            if (sinceChecked++ % STATES_BETWEEN_CHECKS == 0) {
                workspace.run().abandonIfInterrupted();
            }
            source.read(state, row);
            if (state >= listedUpTo
                    && (state % STATES_PER_REPORT == STATES_PER_REPORT - 1
                            || row.entries() > STATES_PER_REPORT * STATES_PER_REPORT)) {
                long all = listed.addAndGet(state + 1 - listedUpTo);
                listedUpTo = state + 1;
                workspace.run().progress().built(all, (double) all / states);
            }
            long read = 0;
            for (int entry = 0; entry < row.entries(); entry++) {
                read |= row.target[entry] < states ? 1L << (row.target[entry] >> bandBits) : 0;
            }
            reads[state >> bandBits] |= read;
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
