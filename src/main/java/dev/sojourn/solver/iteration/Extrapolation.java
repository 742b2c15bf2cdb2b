package dev.sojourn.solver.iteration;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import java.util.Arrays;

/**
 * Anderson's acceleration of a method's rounds. Of the last three results, it takes the affine combination whose
 * steps, combined alike, are least in the sum of squares. That cancels the slowest parts of the error. A round is many
 * passes, so this costs little beside it, and a poor combination costs only time: the sweep that follows is the judge.
 */
public final class Extrapolation implements Method {
    private static final int VECTORS = 4;

    /** Sums are taken chunk by chunk in a fixed order, so that they do not depend on the threads. */
    private static final int CHUNK = 1 << 13;

    /** Two steps whose directions are closer than this say no more than one. */
    private static final double PARALLEL = 1e-8;

    /** The history is dropped when the gap has grown this many times past its least. */
    private static final double SETBACK = 10;

    private final Equation equation;
    private final Method method;
    private final Products[] products;
    private Round last;
    private Round older;
    private int known;
    private double leastGap = Double.POSITIVE_INFINITY;

    /** What a round led to, and how far that was from where it began. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Round(double[] result, double[] step) {}

    /** Inner products of the new step s, and its differences a and b from the two before. */
    private record Products(double aa, double ab, double bb, double as, double bs) {
        Products plus(Products other) {
            return new Products(aa + other.aa, ab + other.ab, bb + other.bb, as + other.as, bs + other.bs);
        }
    }

    private Extrapolation(Equation equation, Method method) {
        int size = equation.layout().size();
        this.equation = equation;
        this.method = method;
        this.products = new Products[(size - 1) / CHUNK + 1];
        this.last = new Round(new double[size], new double[size]);
        this.older = new Round(new double[size], new double[size]);
    }

    /** The method accelerated, if there is memory for it. It must leave {@link Iterate#swept} as it is. */
    public static Method of(Equation equation, Method method) {
        MemoryBudget memory = equation.layout().workspace().memory();
        long bytes = (long) VECTORS * Double.BYTES * equation.layout().size();
        if (bytes > memory.available()) {
            return method;
        }
        memory.check(bytes, "the history of its iterates");
        return new Extrapolation(equation, method);
    }

    @Override
    public void improve(Iterate iterate) {
        double gap = iterate.residuals().width();
        if (gap > SETBACK * leastGap) {
            known = 0;
        }
        leastGap = known == 0 ? gap : Math.min(leastGap, gap);
        method.improve(iterate);

        Team team = equation.layout().workspace().team();
        double origin = iterate.values()[equation.start()];
        team.forEach(products.length, (chunk, member) -> products[chunk] = measure(chunk, iterate, origin));
        double[] weights =
                weights(Arrays.stream(products).reduce(Products::plus).orElseThrow());
        team.forEach(products.length, (chunk, member) -> combine(chunk, iterate, origin, weights[0], weights[1]));
        Round newest = older;
        older = last;
        last = newest;
        known++;
    }

    private Products measure(int chunk, Iterate iterate, double origin) {
        double[] values = iterate.values();
        double[] swept = iterate.swept();
        double aa = 0;
        double ab = 0;
        double bb = 0;
        double as = 0;
        double bs = 0;
        for (int i = chunk * CHUNK, end = Math.min(values.length, i + CHUNK); i < end; i++) {
            double step = values[i] - origin - swept[i];
            double a = step - last.step[i];
            double b = step - older.step[i];
            aa += a * a;
            ab += a * b;
            bb += b * b;
            as += a * step;
            bs += b * step;
        }
        return new Products(aa, ab, bb, as, bs);
    }

    /** Solves the normal equations for the weights of the last round and the older one. */
    private double[] weights(Products p) {
        double determinant = p.aa * p.bb - p.ab * p.ab;
        if (known >= 2 && determinant > PARALLEL * p.aa * p.bb) {
            return new double[] {(p.as * p.bb - p.bs * p.ab) / determinant, (p.bs * p.aa - p.as * p.ab) / determinant};
        }
        return new double[] {known >= 1 && p.aa > 0 ? p.as / p.aa : 0, 0};
    }

    /** The new round takes the older one's place in the same pass. */
    private void combine(int chunk, Iterate iterate, double origin, double ofLast, double ofOlder) {
        double[] values = iterate.values();
        double[] swept = iterate.swept();
        for (int i = chunk * CHUNK, end = Math.min(values.length, i + CHUNK); i < end; i++) {
            double result = values[i] - origin;
            values[i] = result + ofLast * (last.result[i] - result) + ofOlder * (older.result[i] - result);
            older.result[i] = result;
            older.step[i] = result - swept[i];
        }
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public boolean needsChoices() {
        return method.needsChoices();
    }

    @Override
    public long patience() {
        return method.patience();
    }
}
