package dev.sojourn.solver.criterion;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Share;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values and choices of every stage of a finite horizon. If they are too many to hold, only the values of every so
 * many stages are, and the stages between are worked out again when they are read. Reading them in order then costs one
 * more solve, and the memory grows with the square root of the horizon. For one thread.
 *
 * <p>A block of a shared solve keeps the halo of every stage, so that it can work its stages out again without its peers.
 */
final class Horizon {
    private static final int BYTES_PER_STATE_AND_STAGE = 12;
    private static final long ALWAYS_HELD = 64 << 20;

    private final IntFunction<BellmanOperator> operators;
    private final Share share;
    private final MemoryBudget memory;
    private final double[][] halos;
    private final int size;
    private final int stride;
    private final double[] @Nullable [] values;
    private final int[] @Nullable [] choices;

    /** The first stage that was reached. Those before it repeat it. */
    private int earliest;

    /** The first stage of the stretch that is held whole. */
    private int held;

    Horizon(double[] terminal, int horizon, IntFunction<BellmanOperator> operators, Share share, MemoryBudget memory) {
        this.operators = operators;
        this.share = share;
        this.memory = memory;
        halos = new double[horizon + 1][];
        Arrays.fill(halos, DoubleArrays.EMPTY_ARRAY);
        size = terminal.length;
        long whole = (long) BYTES_PER_STATE_AND_STAGE * size * horizon;
        stride = whole <= Math.min(ALWAYS_HELD, memory.available() / 2)
                ? Math.max(1, horizon)
                : (int) Math.ceil(Math.sqrt(horizon));
        memory.reserve(
                (long) size * (BYTES_PER_STATE_AND_STAGE * stride + Double.BYTES * (horizon / Math.max(1, stride))),
                "the rules of " + Text.count(size) + " states over " + Text.count(horizon) + " stages");
        values = new double[horizon + 1][];
        choices = new int[horizon + 1][];
        values[horizon] = terminal;
        choices[horizon] = new int[size];
        earliest = horizon;
        held = horizon;
    }

    int stages() {
        return values.length - 1;
    }

    /** Solves the stage before the earliest, and returns the range of its residuals. */
    Bounds stepBack() {
        BellmanOperator operator = operators.apply(earliest - 1);
        double[] later = share.withHalo(requireNonNull(values[earliest]));
        share.exchange(later);
        if (later.length > size) {
            memory.reserve((long) Double.BYTES * (later.length - size), "the frontier of its block at every stage");
            halos[earliest] = Arrays.copyOfRange(later, size, later.length);
        }
        Bounds residuals = share.hull(solve(earliest - 1, operator, later));
        earliest--;
        return residuals;
    }

    private double[] withHalo(int stage) {
        double[] all = share.withHalo(requireNonNull(values[stage]));
        System.arraycopy(halos[stage], 0, all, size, halos[stage].length);
        return all;
    }

    private Bounds solve(int stage, BellmanOperator operator, double[] later) {
        if (stage / stride * stride != held) {
            release();
            held = stage / stride * stride;
        }
        double[] now = requireNonNullElseGet(values[stage], () -> new double[size]);
        int[] choice = new int[size];
        Bounds residuals = operator.sweep(later, now, choice, 1, 0);
        values[stage] = now;
        choices[stage] = choice;
        return residuals;
    }

    private void release() {
        for (int stage = held; stage < Math.min(stages(), held + stride); stage++) {
            values[stage] = stage == held || stage == earliest ? values[stage] : null;
            choices[stage] = null;
        }
    }

    double[] values(int stage) {
        int at = Math.max(stage, earliest);
        double[] known = values[at];
        return known != null ? known : requireNonNull(values[recall(at)]);
    }

    int[] choices(int stage) {
        int at = Math.max(stage, earliest);
        int[] known = choices[at];
        return known != null ? known : requireNonNull(choices[recall(at)]);
    }

    private int recall(int stage) {
        int first = stage / stride * stride;
        for (int again = Math.min(stages(), first + stride) - 1; again >= Math.max(first, earliest); again--) {
            solve(again, operators.apply(again), withHalo(again + 1));
        }
        return stage;
    }
}
