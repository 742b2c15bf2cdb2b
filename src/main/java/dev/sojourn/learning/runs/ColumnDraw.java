package dev.sojourn.learning.runs;

import dev.sojourn.expression.columns.ColumnProgram;
import dev.sojourn.expression.columns.Lanes;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Chance;
import dev.sojourn.process.StepFormulas;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Fills the column of one random value. If its distribution reads the frame, each lane inverts its own. */
final class ColumnDraw {
    private static final int MOST_KEPT = 1 << 14;
    /** So many quantiles of a distribution say where to start looking for any other. */
    private static final int GUIDES = 64;

    private final StepFormulas.Draw draw;
    private final int number;
    private final float[] pool;
    private final float[][] frame;
    private final float[] out;
    private final ColumnProgram program;
    private final float[][] inputs;
    private final Long2ObjectOpenHashMap<Law> known = new Long2ObjectOpenHashMap<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Law(double[] values, double[] sums, int[] guide) {}

    ColumnDraw(StepFormulas formulas, int number, Pools pools, Lanes lanes, float[][] frame) {
        this.draw = formulas.random().get(number);
        this.number = number;
        this.pool = pools.of(number);
        this.frame = frame;
        this.out = frame[formulas.firstRandom() + number];
        this.program = new ColumnProgram(lanes, slot -> frame[slot]);
        this.inputs = program.columns(draw.inputs());
    }

    /** In operations on whole columns. */
    int work() {
        return inputs.length == 0 ? 1 : program.size() + 60;
    }

    void fill(long seed) {
        Pools.window(pool, seed, number, out);
        if (inputs.length == 0) {
            return;
        }
        program.run();
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            long key = 0;
            for (float[] input : inputs) {
                key = key * 0x9E3779B97F4A7C15L + Float.floatToRawIntBits(input[lane]);
            }
            Law law = known.get(key);
            law = law != null ? law : learn(key, lane);
            int place = law.guide[(int) (out[lane] * GUIDES)];
            while (law.sums[place] <= out[lane] && place + 1 < law.sums.length) {
                place++;
            }
            out[lane] = (float) law.values[place];
        }
    }

    private Law learn(long key, int lane) {
        double[] values =
                Arrays.stream(frame).mapToDouble(column -> column[lane]).toArray();
        StepFormulas.Distribution found;
        try {
            found = draw.distribution().apply(values);
        } catch (InvalidInputException undefined) {
            // The run may be over, or the value unused. If neither, the simulator that measures the policy reports it.
            found = new StepFormulas.Distribution(new double[1], new double[] {1}, new double[] {1});
        }
        double[] sums = found.sums();
        if (known.size() > MOST_KEPT / Math.max(1, sums.length / 32)) {
            known.clear();
        }
        Law law = new Law(
                found.values(),
                sums,
                IntStream.range(0, GUIDES)
                        .map(i -> Chance.locate(sums, sums.length, (double) i / GUIDES))
                        .toArray());
        known.put(key, law);
        return law;
    }
}
