package dev.sojourn.model.factored;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.mdp.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One index of a table. Its position is a function of a frame, through the expressions that are its keys. */
sealed interface Axis {
    int size();

    List<Expression> keys();

    /** The position for a frame, or -1 if it has none. A formula's failure is thrown. */
    int position(double[] frame);

    /** A variable of the next state. */
    record Successor(Formula value, Variable variable) implements Axis {
        @Override
        public int size() {
            return (int) variable.size();
        }

        @Override
        public List<Expression> keys() {
            return List.of(value.expression());
        }

        @Override
        public int position(double[] frame) {
            int next = value.whole(frame);
            return next < variable.min() || next > variable.max() ? -1 : next - variable.min();
        }
    }

    /**
     * The points of a box, in classes that give the same value to every key. Whatever reads the box only through those
     * keys can be worked out on one witness for each class.
     *
     * @param classOf null if each point is a class of its own, and so is {@code witnesses}
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Classes(Box box, List<Expression> keys, int size, int @Nullable [] classOf, int @Nullable [] witnesses)
            implements Axis {
        @Override
        public int position(double[] frame) {
            int index = box.index(frame);
            return index < 0 || classOf == null ? index : classOf[index];
        }

        void witness(int position, double[] frame) {
            box.write(witnesses == null ? position : witnesses[position], frame);
        }
    }

    static double size(List<? extends Axis> axes) {
        return axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    }

    static int[] sizes(List<? extends Axis> axes) {
        return axes.stream().mapToInt(Axis::size).toArray();
    }

    /** The cell of a table for a frame, or -1. The last axis runs fastest. */
    static int cell(Axis[] axes, double[] frame) {
        int cell = 0;
        for (Axis axis : axes) {
            int position = axis.position(frame);
            if (position < 0) {
                return -1;
            }
            cell = cell * axis.size() + position;
        }
        return cell;
    }

    static int[] strides(int[] sizes) {
        int[] strides = new int[sizes.length];
        for (int i = sizes.length - 1, stride = 1; i >= 0; stride *= sizes[i--]) {
            strides[i] = stride;
        }
        return strides;
    }

    /** Where each combination of some axes lies in a table. */
    static int[] offsets(List<? extends Axis> some, List<Axis> table) {
        int[] strides = strides(sizes(table));
        return offsets(
                sizes(some),
                some.stream().mapToInt(axis -> strides[table.indexOf(axis)]).toArray());
    }

    static int[] offsets(int[] sizes, int[] strides) {
        int[] offsets = {0};
        for (int i = 0; i < sizes.length; i++) {
            int[] longer = new int[offsets.length * sizes[i]];
            for (int before = 0, at = 0; before < offsets.length; before++) {
                for (int position = 0; position < sizes[i]; position++) {
                    longer[at++] = offsets[before] + position * strides[i];
                }
            }
            offsets = longer;
        }
        return offsets;
    }
}
