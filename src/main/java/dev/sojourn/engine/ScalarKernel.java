package dev.sojourn.engine;

import dev.sojourn.process.Factors;
import org.jspecify.annotations.Nullable;

/** One state at a time. It defines the order of operations that {@link VectorKernel} follows. */
final class ScalarKernel extends Kernel {
    @Override
    public String name() {
        return "scalar";
    }

    @Override
    void update(StateRun run, Sweep sweep, double step, double[] out, int outStart, Scratch scratch) {
        double[] values = sweep.from();
        for (int i = 0; i < run.length(); i++) {
            int state = run.first() + i;
            double least = Double.POSITIVE_INFINITY;
            for (Stencil.Option option = run.stencil().options; option != null; option = option.next()) {
                double own = plus(run.costs()[run.costsOf(option.column()) + i], option.terms(), values, state);
                if (own < least) {
                    least = own;
                }
            }
            least = plus(least, run.stencil().common, values, state) - values[state] * sweep.leak();
            out[outStart + i] = values[state] + (least - sweep.gain()) * step;
            scratch.include(least);
        }
    }

    @Override
    void choose(StateRun run, double[] values, int[] choice, Scratch scratch) {
        for (int i = 0; i < run.length(); i++) {
            int state = run.first() + i;
            double least = Double.POSITIVE_INFINITY;
            int position = 0;
            choice[state] = 0;
            for (Stencil.Option option = run.stencil().options; option != null; option = option.next(), position++) {
                double own = plus(run.costs()[run.costsOf(option.column()) + i], option.terms(), values, state);
                if (own < least) {
                    least = own;
                    choice[state] = position;
                }
            }
        }
    }

    @Override
    void mix(Factors.Block block, double[] in, int width, double[] out, int outStart, int outStride) {
        int[] start = block.start();
        int[] column = block.column();
        double[] weight = block.weight();
        for (int row = 0; row + 1 < start.length; row++) {
            for (int i = 0; i < width; i++) {
                double sum = 0;
                for (int entry = start[row]; entry < start[row + 1]; entry++) {
                    sum += in[column[entry] * width + i] * weight[entry];
                }
                out[outStart + (block.first() + row) * outStride + i] = sum;
            }
        }
    }

    private static double plus(double first, Stencil.@Nullable Link terms, double[] values, int state) {
        double here = values[state];
        double sum = first;
        for (Stencil.Link term = terms; term != null; term = term.next()) {
            sum += (values[state + term.offset()] - here) * term.rate();
        }
        return sum;
    }
}
