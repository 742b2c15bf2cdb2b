package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Chance;
import dev.sojourn.process.Factors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Works out the rows of a {@link Step}. A row in which a formula fails is NaN, and matters only if a choice leads to it. */
final class StepMatrix {
    private static final int SAMPLED_ROWS = 12;
    private static final int MOST_ROWS_PER_BLOCK = 512;
    private static final int BLOCKS_WANTED = 32;

    /** About how many outcomes can be gone through between two looks at the run's limits. */
    private static final double OUTCOMES_PER_BLOCK = 1e6;

    final Step step;

    /** Means over a sample of the rows. */
    final double outcomes;

    final double entries;

    final AtomicInteger longest = new AtomicInteger();
    volatile boolean faulted;

    private final Domains domains;
    private final Axis[] read;

    StepMatrix(Step step, Domains domains) {
        this.step = step;
        this.domains = domains;
        this.read = step.read.toArray(Axis[]::new);
        Writer sample = new Writer();
        int met = 0;
        int sound = 0;
        for (int i = 0; i < SAMPLED_ROWS && met < OUTCOMES_PER_BLOCK; i++) {
            int drawn = sample.add((int) Chance.below((long) Axis.size(step.rows), 0, i));
            met += drawn;
            sound += drawn > 0 ? 1 : 0;
        }
        outcomes = sound == 0 ? domains.vocabulary.limits.outcomesPerDecision() : (double) met / sound;
        entries = sound == 0 ? outcomes : (double) sample.columns.size() / sound;
        faulted = false;
    }

    /** @param columns those of the step's that are not sliced off */
    Factors.Factor build(List<Axis> columns) {
        int rows = (int) Axis.size(step.rows);
        int perBlock = (int) Math.max(
                1,
                Math.min(
                        Math.min(MOST_ROWS_PER_BLOCK, OUTCOMES_PER_BLOCK / outcomes),
                        Math.max(16, (double) rows / BLOCKS_WANTED)));
        Factors.Block[] blocks = new Factors.Block[(rows - 1) / perBlock + 1];
        Queue<Writer> idle = new ConcurrentLinkedQueue<>();
        domains.resources.forEach(blocks.length, number -> {
            Writer writer = requireNonNullElseGet(idle.poll(), Writer::new);
            blocks[number] = writer.block(number * perBlock, Math.min(perBlock, rows - number * perBlock));
            domains.resources.reserve(12L * blocks[number].column().length + 4L * perBlock);
            idle.add(writer);
        });
        return new Factors.Factor(
                Axis.offsets(step.read, step.input), Axis.offsets(columns, step.input), List.of(blocks), rows);
    }

    /** One thread's scratch space. */
    private final class Writer {
        final IntArrayList columns = new IntArrayList();
        final DoubleArrayList weights = new DoubleArrayList();
        final Draws draws = domains.draws();
        final Int2IntOpenHashMap places = new Int2IntOpenHashMap();

        Factors.Block block(int first, int count) {
            columns.clear();
            weights.clear();
            int[] start = new int[count + 1];
            int most = 0;
            for (int row = 0; row < count; row++) {
                most = Math.max(most, add(first + row));
                start[row + 1] = columns.size();
            }
            longest.accumulateAndGet(most, Math::max);
            return new Factors.Block(first, start, columns.toIntArray(), weights.toDoubleArray());
        }

        /** Returns how many outcomes the row has, or zero if it failed. */
        int add(int row) {
            for (int i = step.rows.size() - 1, rest = row;
                    i >= 0;
                    rest /= step.rows.get(i--).size()) {
                step.rows.get(i).witness(rest % step.rows.get(i).size(), draws.frame);
            }
            int start = columns.size();
            int count;
            try {
                count = merge();
            } catch (InvalidInputException failure) {
                count = 0;
            }
            for (int entry = start; entry < columns.size(); entry++) {
                places.remove(columns.getInt(entry));
            }
            if (count == 0) {
                faulted = true;
                columns.size(start);
                weights.size(start);
                columns.add(0);
                weights.add(Double.NaN);
            }
            return count;
        }

        /** Outcomes that lead to the same cell add up. They mostly come one after another. */
        private int merge() {
            int count = 0;
            int last = -1;
            int place = 0;
            draws.restart();
            draws.first(step.random);
            do {
                int cell = Axis.cell(read, draws.frame);
                if (cell < 0) {
                    return 0;
                } else if (cell != last) {
                    last = cell;
                    place = places.getOrDefault(cell, columns.size());
                    if (place == columns.size()) {
                        places.put(cell, place);
                        columns.add(cell);
                        weights.add(0);
                    }
                }
                weights.elements()[place] +=
                        step.payoff == null ? draws.chance() : draws.chance() * step.payoff.value(draws.frame);
                count++;
            } while (draws.next());
            return count;
        }
    }
}
