package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs of states with equal relative offsets and rates. Only the costs take memory per state. */
final class PatternedRuns implements Slab {
    private final StateRun[] runs;
    private final long costBytes;
    private final long work;
    /** The run of each state, counted from the slab's first; built when a row is first read. */
    private volatile char @Nullable [] runOf;

    PatternedRuns(List<StateRun> runs, long costBytes) {
        this.runs = runs.toArray(StateRun[]::new);
        this.costBytes = costBytes;
        this.work = runs.stream()
                .mapToLong(run -> (long) run.length()
                        * (run.stencil().offset.length + run.stencil().choices()))
                .sum();
    }

    @Override
    public void sweep(Sweep sweep, Scratch scratch) {
        int[] choice = sweep.choice();
        for (StateRun run : runs) {
            if (choice != null) {
                sweep.kernel().choose(run, sweep.from(), choice, scratch);
            }
            sweep.kernel().update(run, sweep, sweep.step(), sweep.to(), run.first(), scratch);
        }
    }

    @Override
    public void choose(Sweep sweep, Scratch scratch) {
        for (StateRun run : runs) {
            sweep.kernel().choose(run, sweep.from(), requireNonNull(sweep.choice()), scratch);
        }
    }

    /**
     * Gauss-Seidel from run to run, and Jacobi within one, where the states are updated as vectors. Runs are taken
     * forwards in either direction: going back from each to the one before defeats the CPU's prefetcher.
     */
    @Override
    public void relax(Sweep sweep, boolean backwards, Scratch scratch) {
        for (StateRun run : runs) {
            double step = sweep.safeStep(run.stencil().fastestExit);
            if (run.length() == 1) {
                sweep.kernel().update(run, sweep, step, sweep.from(), run.first(), scratch);
            } else {
                double[] updated = scratch.buffer(run.length());
                sweep.kernel().update(run, sweep, step, updated, Scratch.PADDING, scratch);
                System.arraycopy(updated, Scratch.PADDING, sweep.from(), run.first(), run.length());
            }
        }
    }

    @Override
    public Slab select(IntUnaryOperator selection) {
        List<StateRun> kept = new ArrayList<>();
        for (StateRun run : runs) {
            for (int from = 0, to; from < run.length(); from = to) {
                int selected = selection.applyAsInt(run.first() + from);
                to = from + 1;
                while (to < run.length() && selection.applyAsInt(run.first() + to) == selected) {
                    to++;
                }
                if (selected != Layout.NO_CHOICE) {
                    Stencil stencil = selected == Layout.EVERY_CHOICE
                            ? run.stencil()
                            : run.stencil().only(selected);
                    kept.add(run.part(from, to - from, stencil));
                }
            }
        }
        return new PatternedRuns(kept, 0);
    }

    @Override
    public Slab paying(double[] costs) {
        return new PatternedRuns(
                Arrays.stream(runs)
                        .map(run -> new StateRun(run.first(), run.length(), run.stencil(), costs, run.first(), 0))
                        .toList(),
                0);
    }

    @Override
    public void read(int state, Row row) {
        StateRun run = runOf(state);
        row.clear(state);
        for (int choice = 0; choice < run.stencil().choices(); choice++) {
            append(run, choice, row);
        }
    }

    @Override
    public void read(int state, int position, Row row) {
        row.clear(state);
        append(runOf(state), position, row);
    }

    private static void append(StateRun run, int choice, Row row) {
        Stencil stencil = run.stencil();
        row.addChoice(run.costs()[run.costsOf(stencil.column[choice]) + row.state - run.first()]);
        for (int term = 0; term < stencil.start[0]; term++) {
            row.addEntry(row.state + stencil.offset[term], stencil.rate[term]);
        }
        for (int term = stencil.start[choice]; term < stencil.start[choice + 1]; term++) {
            row.addEntry(row.state + stencil.offset[term], stencil.rate[term]);
        }
    }

    @Override
    public int choices(int state) {
        return runOf(state).stencil().choices();
    }

    @Override
    public int degree(int state) {
        return runOf(state).stencil().offset.length;
    }

    @Override
    public int successor(int state, int position) {
        return state + runOf(state).stencil().offset[position];
    }

    private StateRun runOf(int state) {
        int first = runs[0].first();
        char[] known = runOf;
        if (known == null) {
            known = new char[runs[runs.length - 1].first() + runs[runs.length - 1].length() - first];
            for (int i = 0; i < runs.length; i++) {
                Arrays.fill(known, runs[i].first() - first, runs[i].first() - first + runs[i].length(), (char) i);
            }
            runOf = known;
        }
        return runs[known[state - first]];
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public long bytes() {
        return costBytes + 48L * runs.length;
    }
}
