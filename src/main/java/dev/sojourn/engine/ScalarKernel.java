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
            int choice = 0;
for (Stencil.Option option = stencil.options; option != null; option = option.next(), choice++) {
  double own = run.costs()[run.costsOf(option.column()) + i];
  for (Stencil.Link term = option.terms(); term != null; term = term.next()) {
     own += (values[state + term.offset()] - here) * term.rate();
  }
  if (own < least) { least = own; best = choice; }
}
for (Stencil.Link term = stencil.common; term != null; term = term.next()) {
     least += (values[state + term.offset()] - here) * term.rate();
}
least -= here * sweep.leak();
            out[outStart + i] = here + (least - sweep.gain()) * step;
            lane.include(least);
            if (chosen != null) {
                chosen[state] = best;
            }
        }
    }
}
