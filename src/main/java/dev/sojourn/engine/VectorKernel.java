package dev.sojourn.engine;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Updates a vector of states at a time. Neighbours in a run have neighbouring successors, so each term is one
 * unaligned load and no gather.
 *
 * <p>The loop is written out in one method, because a vector that crosses a call which the compiler did not inline
 * is allocated. Minima are a compare and a blend: {@code min} also orders NaN and −0, at several times the cost.
 */
final class VectorKernel extends Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    static Kernel create() {
        return WIDTH > 1 ? new VectorKernel() : new ScalarKernel();
    }

    @Override
    public String name() {
        return "vector-" + SPECIES.vectorBitSize();
    }

    @Override
    void update(Stretch run, Sweep sweep, double step, double[] out, int outStart, Lane lane) {
        if (run.length() < WIDTH || sweep.choice() != null) {
            ScalarKernel.updateEach(run, sweep, step, out, outStart, lane);
        } else {
            updateVectors(run, sweep, step, out, outStart, lane);
        }
    }

    private static void updateVectors(Stretch run, Sweep sweep, double step, double[] out, int outStart, Lane lane) {
        int[] start = run.stencil().start;
        int[] offset = run.stencil().offset;
        double[] rate = run.stencil().rate;
        double[] values = sweep.from();
        DoubleVector lowest = DoubleVector.fromArray(SPECIES, lane.lowest, 0);
        DoubleVector highest = DoubleVector.fromArray(SPECIES, lane.highest, 0);
        for (int next = 0; next < run.length(); next += WIDTH) {
            // The last vector is pulled back to overlap: updating a state twice is harmless, and cheaper than a mask.
            int i = Math.min(next, run.length() - WIDTH);
            int state = run.first() + i;
            DoubleVector here = DoubleVector.fromArray(SPECIES, values, state);
            DoubleVector least = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
            for (int choice = 0; choice < start.length - 1; choice++) {
                DoubleVector own = DoubleVector.fromArray(SPECIES, run.costs(), run.costsOf(choice) + i);
                for (int term = start[choice]; term < start[choice + 1]; term++) {
                    own = own.add(DoubleVector.fromArray(SPECIES, values, state + offset[term])
                            .sub(here)
                            .mul(rate[term]));
                }
                least = least.blend(own, own.lt(least));
            }
            for (int term = 0; term < start[0]; term++) {
                least = least.add(DoubleVector.fromArray(SPECIES, values, state + offset[term])
                        .sub(here)
                        .mul(rate[term]));
            }
            least = least.sub(here.mul(sweep.leak()));
            here.add(least.sub(sweep.gain()).mul(step)).intoArray(out, outStart + i);
            lowest = lowest.blend(least, least.lt(lowest));
            highest = highest.blend(least, highest.lt(least));
        }
        lowest.intoArray(lane.lowest, 0);
        highest.intoArray(lane.highest, 0);
    }
}
