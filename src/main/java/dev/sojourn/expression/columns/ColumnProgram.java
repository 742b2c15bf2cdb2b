package dev.sojourn.expression.columns;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A list of operations on columns, made from expression trees. A part that several trees share is computed once. For one thread. */
public final class ColumnProgram {
    private final Lanes lanes;
    private final IntFunction<float[]> slots;
    private final IdentityHashMap<Expression, float[]> seen = new IdentityHashMap<>();
    /** Columns are told apart by identity, so this finds an operation on the same operands. */
    private final Map<List<Object>, float[]> computed = new HashMap<>();

    private Step[] steps = new Step[0];
    private int size;

    /** The operator is {@code IF} for a choice, and a step with a table looks its first operand up there. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Step(Operator operator, float[] a, float[] b, float[] c, double[] table, float[] out) {}

    /** @param slots the column of each place in the frame */
    public ColumnProgram(Lanes lanes, IntFunction<float[]> slots) {
        this.lanes = lanes;
        this.slots = slots;
    }

    /** The column that holds an expression's value after each {@link #run}. That of a bare slot is the slot's own. */
    public float[] column(Expression expression) {
        float[] column = seen.get(expression);
        if (column == null) {
            column = compile(expression);
            seen.put(expression, column);
        }
        return column;
    }

    public float[][] columns(List<Expression> expressions) {
        return expressions.stream().map(this::column).toArray(float[][]::new);
    }

    private float[] compile(Expression expression) {
        if (expression instanceof Expression.Slot slot) {
            return slots.apply(slot.index());
        } else if (expression instanceof Expression.Literal literal) {
            return computed.computeIfAbsent(List.of(literal.value()), unseen -> filled((float) literal.value()));
        }
        float[][] operands = columns(expression.operands());
        Operator operator = expression instanceof Expression.Call call ? call.operator() : Operator.IF;
        double[] table = expression instanceof Expression.Slice slice ? slice.values() : DoubleArrays.EMPTY_ARRAY;
        float[] second = operands[Math.min(1, operands.length - 1)];
        float[] last = operands[operands.length - 1];
        return computed.computeIfAbsent(List.of(operator, table, operands[0], second, last), unseen -> {
            steps = ObjectArrays.grow(steps, size + 1);
            steps[size] = new Step(operator, operands[0], second, last, table, new float[Lanes.COUNT]);
            return steps[size++].out;
        });
    }

    public static float[] filled(float value) {
        float[] column = new float[Lanes.COUNT];
        Arrays.fill(column, value);
        return column;
    }

    /** The number of operations. */
    public int size() {
        return size;
    }

    public void run() {
        for (int i = 0; i < size; i++) {
            Step step = steps[i];
            if (step.operator != Operator.IF) {
                lanes.apply(step.operator, step.a, step.b, step.out);
            } else if (step.table.length == 0) {
                lanes.choose(step.a, step.b, step.c, step.out);
            } else {
                lookUp(step.table, step.a, step.out);
            }
        }
    }

    private static void lookUp(double[] table, float[] index, float[] out) {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            out[lane] = (float) table[Math.max(0, Math.min(table.length - 1, (int) index[lane]))];
        }
    }
}
