package dev.sojourn.engine;

import java.util.function.IntToDoubleFunction;

/** The slabs of a layout that ends. They are views of flat rows where those do not repeat, so that nothing is copied. */
final class EndingRows {
    /** Fewer states than this are swept by one thread, and are not searched for runs. */
    private static final int FEW_STATES = 4096;

    final FlatRows rows;
    final Slab[] slabs;
    private final Workspace workspace;
    private final Division division;

    EndingRows(FlatRows rows, Workspace workspace) {
        this.rows = rows;
        this.workspace = workspace;
        this.division = rows.size() < FEW_STATES ? Division.whole(rows.size()) : Division.of(rows.size());
        this.slabs = new Slab[division.slabs()];
        workspace.team().forEach(slabs.length, (slab, member) -> slabs[slab] = slab(slab));
    }

    Layout.Extent extent() {
        long[] reads = new long[1 << Bands.COUNT_BITS];
        int exit = rows.size() - 1;
        int longestChoice = 0;
        for (int state = 0; state < exit; state++) {
            for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
                longestChoice = Math.max(longestChoice, rows.firstEntry(choice + 1) - rows.firstEntry(choice));
                for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
                    // The exit's value never changes, so reading it sets no order.
                    int target = rows.target(entry);
                    reads[state >> division.bandBits()] |= target == exit ? 0 : 1L << (target >> division.bandBits());
                }
            }
        }
        return new Layout.Extent(rows.size(), division.slabBits(), division.bands(reads), 0, 1, longestChoice);
    }

    /** Runs hold their own copies of the costs, and so are found again. */
    void setCosts(IntToDoubleFunction cost) {
        workspace.team().forEach(slabs.length, (slab, member) -> {
            for (int choice = rows.firstChoice(first(slab)); choice < rows.firstChoice(first(slab + 1)); choice++) {
                rows.cost[choice] = cost.applyAsDouble(choice);
            }
            if (slabs[slab] instanceof PatternedRuns) {
                slabs[slab] = slab(slab);
            }
        });
    }

    private Slab slab(int slab) {
        int first = first(slab);
        int end = first(slab + 1);
        Slab runs = slabs.length > 1 && workspace.findsRuns() && !flowsInOrder(first, end)
                ? new RunFinder(bytes -> {}, false)
                        .compress(
                                first,
                                end,
                                (state, row) -> rows.read(state, choice -> true, same -> same, row),
                                new Row())
                : null;
        return runs != null ? runs : new SparseRows(first, rows.slice(first, end));
    }

    /**
     * Whether most of the flow goes to the state just before. One pass over sparse rows then carries a value through the whole
     * slab, while the states of a run are updated at once, and pass it on by one.
     */
    private boolean flowsInOrder(int first, int end) {
        double flow = 0;
        for (int state = first; state < end; state++) {
            for (int entry = rows.firstEntry(rows.firstChoice(state));
                    entry < rows.firstEntry(rows.firstChoice(state + 1));
                    entry++) {
                flow += rows.target(entry) == state - 1 ? rows.rate(entry) : 0;
            }
        }
        return 2 * flow > rows.firstChoice(end) - rows.firstChoice(first);
    }

    private int first(int slab) {
        return (int) Math.min(rows.size(), (long) slab << division.slabBits());
    }
}
