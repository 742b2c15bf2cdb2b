package dev.sojourn.engine;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Compresses rows into {@link PatternedRuns} as they stream past, holding only the current run. */
final class RunFinder {
    /** Below this mean length, runs are slower than sparse rows. */
    private static final int SHORTEST_MEAN_RUN = 3;

    /** A pattern takes several times the memory of its row, and a longer one would not stay in the cache. */
    private static final int LONGEST_PATTERN = 50_000;

    private static final int BYTES_PER_TERM = 64;

    private final Map<Signature, Stencil> stencils = new HashMap<>();
    private final DoubleArrayList runCosts = new DoubleArrayList();
    private final DoubleArrayList costs = new DoubleArrayList();
    private final List<StateRun> runs = new ArrayList<>();
    private final Row head = new Row();
    private int[] column = new int[0];
    /** For each column, the first choice that uses it. */
    private final IntArrayList owners = new IntArrayList();

    private int length;
    private long patternBytes;
    private final LongConsumer holding;

    private final boolean sharesCosts;

    /**
     * @param holding hears how many bytes the present slab takes so far, and may throw
     * @param sharesCosts whether choices with equal costs share a column, so that a run ends where they differ
     */
    RunFinder(LongConsumer holding, boolean sharesCosts) {
        this.holding = holding;
        this.sharesCosts = sharesCosts;
    }

    private record Signature(IntList structure, DoubleList rates) {}

    /** The states from {@code first} to {@code end} as runs, or null as soon as it is clear that they form too few. */
    @Nullable
    PatternedRuns compress(int first, int end, RowSource source, Row row) {
        runs.clear();
        costs.clear();
        patternBytes = 0;
        runCosts.clear();
        length = 0;
        for (int state = first; state < end; state++) {
            source.read(state, row);
            if (row.entries() > LONGEST_PATTERN) {
                return null;
            }
            if (length == 0 || !continuesRun(row)) {
                if (runs.size() > 8 + (state - first) / SHORTEST_MEAN_RUN) {
                    stencils.clear();
                    return null;
                }
                closeRun();
                openRun(row);
            }
            for (int i = 0; i < owners.size(); i++) {
                runCosts.add(row.cost[owners.getInt(i)]);
            }
            length++;
            holding.accept(patternBytes + 3L * Double.BYTES * (costs.size() + runCosts.size()));
        }
        closeRun();
        double[] table = costs.toDoubleArray();
        runs.replaceAll(
                run -> new StateRun(run.first(), run.length(), run.stencil(), table, run.costStart(), run.stride()));
        return runs.size() * SHORTEST_MEAN_RUN > end - first
                ? null
                : new PatternedRuns(runs, patternBytes + 8L * table.length);
    }

    private boolean continuesRun(Row row) {
        if (row.choices != head.choices) {
            return false;
        }
        for (int choice = 0; choice < row.choices; choice++) {
            if (row.end(choice) != head.end(choice) || row.cost[choice] != row.cost[owners.getInt(column[choice])]) {
                return false;
            }
        }
        for (int entry = 0; entry < row.entries(); entry++) {
            if (row.target[entry] - length != head.target[entry] || row.rate[entry] != head.rate[entry]) {
                return false;
            }
        }
        return true;
    }

    private void openRun(Row row) {
        head.clear(row.state);
        column = new int[row.choices];
        owners.clear();
        for (int choice = 0; choice < row.choices; choice++) {
            head.addChoice(0);
            for (int entry = row.start(choice); entry < row.end(choice); entry++) {
                head.addEntry(row.target[entry], row.rate[entry]);
            }
            if (choice == 0 || !sharesCosts || row.cost[choice] != row.cost[choice - 1]) {
                owners.add(choice);
            }
            column[choice] = owners.size() - 1;
        }
    }

    private void closeRun() {
        if (length == 0) {
            return;
        }
        Stencil stencil = stencils.computeIfAbsent(signature(), unseen -> {
            patternBytes += (long) BYTES_PER_TERM * head.entries();
            return Stencil.of(head, column);
        });
        runs.add(new StateRun(head.state, length, stencil, DoubleArrays.EMPTY_ARRAY, costs.size(), length));
        for (int i = 0; i < owners.size(); i++) {
            for (int state = 0; state < length; state++) {
                costs.add(runCosts.getDouble(state * owners.size() + i));
            }
        }
        runCosts.clear();
        length = 0;
    }

    private Signature signature() {
        IntArrayList structure = new IntArrayList(column);
        structure.addElements(structure.size(), head.start, 0, head.choices + 1);
        for (int entry = 0; entry < head.entries(); entry++) {
            structure.add(head.target[entry] - head.state);
        }
        return new Signature(structure, new DoubleArrayList(head.rate, 0, head.entries()));
    }
}
