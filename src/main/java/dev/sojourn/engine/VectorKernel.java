package dev.sojourn.engine;

import dev.sojourn.process.Factors;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Updates four vectors of states at a time. Neighbours in a run have neighbouring successors, so each term is an
 * unaligned load and no gather. Four share the cost of walking the stencil, which is more than one's arithmetic, and
 * their sums do not wait for each other.
 *
 * <p>The loop is written out in one method, because a vector that crosses a call which the compiler did not inline
 * is allocated. Minima are a compare and a blend: {@code min} also orders NaN and −0, at several times the cost.
 */
final class VectorKernel extends Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    /** Takes the runs that are shorter than a vector. */
    private final ScalarKernel scalar = new ScalarKernel();

    static Kernel create() {
        return WIDTH > 1 ? new VectorKernel() : new ScalarKernel();
    }

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    void update(StateRun run, Sweep sweep, double step, double[] out, int outStart, Scratch scratch) {
        if (run.length() < WIDTH) {
            scalar.update(run, sweep, step, out, outStart, scratch);
        } else {
            updateVectors(run, sweep, step, out, outStart, scratch);
        }
    }

    private static void updateVectors(
            StateRun run, Sweep sweep, double step, double[] out, int outStart, Scratch scratch) {
        Stencil stencil = run.stencil();
        double[] values = sweep.from();
        double[] costs = run.costs();
        DoubleVector lowest = DoubleVector.fromArray(SPECIES, scratch.range, Scratch.LOWEST);
        DoubleVector highest = DoubleVector.fromArray(SPECIES, scratch.range, Scratch.HIGHEST);
        // Vectors are pulled back to overlap at the end of a run: updating a state twice is harmless, and cheaper than
        // a mask.
        int at1 = Math.min(WIDTH, run.length() - WIDTH);
        int at2 = Math.min(2 * WIDTH, run.length() - WIDTH);
        int at3 = Math.min(3 * WIDTH, run.length() - WIDTH);
        for (int next = 0; next < run.length(); next += 4 * WIDTH) {
            int i = Math.min(next, run.length() - WIDTH - at3);
            int state = run.first() + i;
            DoubleVector here0 = DoubleVector.fromArray(SPECIES, values, state);
            DoubleVector here1 = DoubleVector.fromArray(SPECIES, values, state + at1);
            DoubleVector here2 = DoubleVector.fromArray(SPECIES, values, state + at2);
            DoubleVector here3 = DoubleVector.fromArray(SPECIES, values, state + at3);
            DoubleVector least0 = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
            DoubleVector least1 = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
            DoubleVector least2 = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
            DoubleVector least3 = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
            for (Stencil.Option option = stencil.options; option != null; option = option.next()) {
                int cost = run.costsOf(option.column()) + i;
                DoubleVector own0 = DoubleVector.fromArray(SPECIES, costs, cost);
                DoubleVector own1 = DoubleVector.fromArray(SPECIES, costs, cost + at1);
                DoubleVector own2 = DoubleVector.fromArray(SPECIES, costs, cost + at2);
                DoubleVector own3 = DoubleVector.fromArray(SPECIES, costs, cost + at3);
                for (Stencil.Link term = option.terms(); term != null; term = term.next()) {
                    int there = state + term.offset();
                    DoubleVector rate = DoubleVector.broadcast(SPECIES, term.rate());
                    own0 = own0.add(DoubleVector.fromArray(SPECIES, values, there)
                            .sub(here0)
                            .mul(rate));
                    own1 = own1.add(DoubleVector.fromArray(SPECIES, values, there + at1)
                            .sub(here1)
                            .mul(rate));
                    own2 = own2.add(DoubleVector.fromArray(SPECIES, values, there + at2)
                            .sub(here2)
                            .mul(rate));
                    own3 = own3.add(DoubleVector.fromArray(SPECIES, values, there + at3)
                            .sub(here3)
                            .mul(rate));
                }
                least0 = least0.blend(own0, own0.lt(least0));
                least1 = least1.blend(own1, own1.lt(least1));
                least2 = least2.blend(own2, own2.lt(least2));
                least3 = least3.blend(own3, own3.lt(least3));
            }
            for (Stencil.Link term = stencil.common; term != null; term = term.next()) {
                int there = state + term.offset();
                DoubleVector rate = DoubleVector.broadcast(SPECIES, term.rate());
                least0 = least0.add(DoubleVector.fromArray(SPECIES, values, there)
                        .sub(here0)
                        .mul(rate));
                least1 = least1.add(DoubleVector.fromArray(SPECIES, values, there + at1)
                        .sub(here1)
                        .mul(rate));
                least2 = least2.add(DoubleVector.fromArray(SPECIES, values, there + at2)
                        .sub(here2)
                        .mul(rate));
                least3 = least3.add(DoubleVector.fromArray(SPECIES, values, there + at3)
                        .sub(here3)
                        .mul(rate));
            }
            least0 = least0.sub(here0.mul(sweep.leak()));
            least1 = least1.sub(here1.mul(sweep.leak()));
            least2 = least2.sub(here2.mul(sweep.leak()));
            least3 = least3.sub(here3.mul(sweep.leak()));
            here0.add(least0.sub(sweep.gain()).mul(step)).intoArray(out, outStart + i);
            here1.add(least1.sub(sweep.gain()).mul(step)).intoArray(out, outStart + i + at1);
            here2.add(least2.sub(sweep.gain()).mul(step)).intoArray(out, outStart + i + at2);
            here3.add(least3.sub(sweep.gain()).mul(step)).intoArray(out, outStart + i + at3);
            lowest = lowest.blend(least0, least0.lt(lowest));
            lowest = lowest.blend(least1, least1.lt(lowest));
            lowest = lowest.blend(least2, least2.lt(lowest));
            lowest = lowest.blend(least3, least3.lt(lowest));
            highest = highest.blend(least0, highest.lt(least0));
            highest = highest.blend(least1, highest.lt(least1));
            highest = highest.blend(least2, highest.lt(least2));
            highest = highest.blend(least3, highest.lt(least3));
        }
        lowest.intoArray(scratch.range, Scratch.LOWEST);
        highest.intoArray(scratch.range, Scratch.HIGHEST);
    }

    @Override
    void choose(StateRun run, double[] values, int[] choice, Scratch scratch) {
        if (run.length() < WIDTH) {
            scalar.choose(run, values, choice, scratch);
            return;
        }
        // Positions are kept as doubles, since a vector of ints has another width.
        double[] positions = scratch.buffer(run.length());
        chooseVectors(run, values, positions);
        for (int i = 0; i < run.length(); i++) {
            choice[run.first() + i] = (int) positions[Scratch.PADDING + i];
        }
    }

    private static void chooseVectors(StateRun run, double[] values, double[] positions) {
        for (int next = 0; next < run.length(); next += WIDTH) {
            int i = Math.min(next, run.length() - WIDTH);
            int state = run.first() + i;
            DoubleVector here = DoubleVector.fromArray(SPECIES, values, state);
            DoubleVector least = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
            DoubleVector best = DoubleVector.broadcast(SPECIES, 0.0);
            double position = 0;
            for (Stencil.Option option = run.stencil().options; option != null; option = option.next(), position++) {
                DoubleVector own = DoubleVector.fromArray(SPECIES, run.costs(), run.costsOf(option.column()) + i);
                for (Stencil.Link term = option.terms(); term != null; term = term.next()) {
                    own = own.add(DoubleVector.fromArray(SPECIES, values, state + term.offset())
                            .sub(here)
                            .mul(term.rate()));
                }
                best = best.blend(position, own.lt(least));
                least = least.blend(own, own.lt(least));
            }
            best.intoArray(positions, Scratch.PADDING + i);
        }
    }

    @Override
    void mix(Factors.Block block, double[] in, int width, double[] out, int outStart, int outStride) {
        if (width < WIDTH) {
            scalar.mix(block, in, width, out, outStart, outStride);
            return;
        }
        int[] start = block.start();
        for (int row = 0; row + 1 < start.length; row++) {
            mixRow(block, start[row], start[row + 1], in, width, out, outStart + (block.first() + row) * outStride);
        }
    }

    private static void mixRow(
            Factors.Block block, int first, int end, double[] in, int width, double[] out, int outStart) {
        int[] column = block.column();
        double[] weight = block.weight();
        int at1 = Math.min(WIDTH, width - WIDTH);
        int at2 = Math.min(2 * WIDTH, width - WIDTH);
        int at3 = Math.min(3 * WIDTH, width - WIDTH);
        for (int next = 0; next < width; next += 4 * WIDTH) {
            int i = Math.min(next, width - WIDTH - at3);
            DoubleVector sum0 = DoubleVector.broadcast(SPECIES, 0.0);
            DoubleVector sum1 = DoubleVector.broadcast(SPECIES, 0.0);
            DoubleVector sum2 = DoubleVector.broadcast(SPECIES, 0.0);
            DoubleVector sum3 = DoubleVector.broadcast(SPECIES, 0.0);
            for (int entry = first; entry < end; entry++) {
                int there = column[entry] * width + i;
                DoubleVector chance = DoubleVector.broadcast(SPECIES, weight[entry]);
                sum0 = sum0.add(DoubleVector.fromArray(SPECIES, in, there).mul(chance));
                sum1 = sum1.add(DoubleVector.fromArray(SPECIES, in, there + at1).mul(chance));
                sum2 = sum2.add(DoubleVector.fromArray(SPECIES, in, there + at2).mul(chance));
                sum3 = sum3.add(DoubleVector.fromArray(SPECIES, in, there + at3).mul(chance));
            }
            sum0.intoArray(out, outStart + i);
            sum1.intoArray(out, outStart + i + at1);
            sum2.intoArray(out, outStart + i + at2);
            sum3.intoArray(out, outStart + i + at3);
        }
    }
}
