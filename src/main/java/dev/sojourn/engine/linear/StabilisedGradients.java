package dev.sojourn.engine.linear;

import dev.sojourn.mdp.Run;
import java.util.SplittableRandom;

/**
 * BiCGStab (van der Vorst), preconditioned from the right. It may fail to converge, and then returns the best that it
 * met. Callers judge the result by its residuals.
 */
final class StabilisedGradients implements Chain.Solver {
    private static final int MOST_STEPS = 2000;
    private static final int MOST_STEPS_WITHOUT_GAIN = 150;

    private final SplitMatrix matrix;
    private final Run run;

    StabilisedGradients(SplitMatrix matrix, Run run) {
        this.matrix = matrix;
        this.run = run;
    }

    @Override
    public double[] solve(double[] b, double accuracy) {
        int size = matrix.size;
        double[] x = new double[size];
        double[] best = new double[size];
        double[] residual = b.clone();
        double[] direction = b.clone();
        double[] y = new double[size];
        double[] v = new double[size];
        double[] t = new double[size];
        // The usual shadow, b itself, is often a single state's worth of mass, and breaks the method down at once.
        double[] shadow = new SplittableRandom(size).doubles(size, -1, 1).toArray();
        double least = dot(b, b);
        double goal = least * accuracy * accuracy;
        double rho = dot(shadow, residual);
        for (int step = 0, idle = 0;
                least > goal && step < MOST_STEPS && idle < MOST_STEPS_WITHOUT_GAIN && !run.interrupted();
                step++, idle++) {
            matrix.apply(direction, y, v);
            double alpha = rho / dot(shadow, v);
            add(alpha, y, x);
            add(-alpha, v, residual);
            matrix.apply(residual, y, t);
            double length = dot(t, t);
            double omega = length > 0 ? dot(t, residual) / length : 0;
            add(omega, y, x);
            add(-omega, t, residual);
            double norm = dot(residual, residual);
            if (norm < least) {
                least = norm;
                idle = 0;
                System.arraycopy(x, 0, best, 0, size);
            } else if (!Double.isFinite(norm)) {
                break;
            }
            double previous = rho;
            rho = dot(shadow, residual);
            double beta = rho / previous * alpha / omega;
            for (int i = 0; i < size; i++) {
                direction[i] = residual[i] + beta * (direction[i] - omega * v[i]);
            }
        }
        return best;
    }

    @Override
    public boolean isDirect() {
        return false;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double factor, double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * from[i];
        }
    }
}
