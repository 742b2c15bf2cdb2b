package dev.sojourn.engine;

/** One state at a time. It defines the order of operations that {@link VectorKernel} follows. */
final class ScalarKernel extends Kernel {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    void update(Stretch run, Sweep sweep, double step, double[] out, int outStart, Lane lane) {
        updateEach(run, sweep, step, out, outStart, lane);
    }

    static void updateEach(Stretch run, Sweep sweep, double step, double[] out, int outStart, Lane lane) {
        Stencil stencil = run.stencil();
        double[] values = sweep.from();
        int[] chosen = sweep.choice();
        for (int i = 0; i < run.length(); i++) {
            int state = run.first() + i;
            double here = values[state];
            double least = Double.POSITIVE_INFINITY;
            int best = 0;
            for (int choice = 0; choice < stencil.choices(); choice++) {
                double own = run.costs()[run.costsOf(choice) + i];
                for (int term = stencil.start[choice]; term < stencil.start[choice + 1]; term++) {
                    own += (values[state + stencil.offset[term]] - here) * stencil.rate[term];
                }
                if (own < least) {
                    least = own;
                    best = choice;
                }
            }
            for (int term = 0; term < stencil.start[0]; term++) {
                least += (values[state + stencil.offset[term]] - here) * stencil.rate[term];
            }
            least -= here * sweep.leak();
            out[outStart + i] = here + (least - sweep.gain()) * step;
            lane.include(least, least);
            if (chosen != null) {
                chosen[state] = best;
            }
        }
    }
}
