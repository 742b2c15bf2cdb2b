package dev.sojourn.expression;

import java.util.BitSet;
import java.util.List;

/** A checked expression over a <em>frame</em>, which holds one double for each variable. Only these are compiled. */
public sealed interface Expression {
    /** Trees are walked by recursion, at up to a kilobyte a level. This leaves most of a 1 MB stack to the callers. */
    int DEEPEST = 400;

    Type type();

    /** The plain meaning of the tree, which the compiler must keep. */
    double evaluate(double[] frame);

    default List<Expression> operands() {
        return List.of();
    }

    default Extent extent() {
        return Extent.LEAF;
    }

    /** The places in the frame that it reads. */
    default BitSet slots() {
        BitSet slots = new BitSet();
        for (Expression operand : operands()) {
            slots.or(operand.slots());
        }
        return slots;
    }

    /** The size of a tree, counting a shared part each time that it is used. */
    record Extent(long nodes, int depth) {
        static final Extent LEAF = new Extent(1, 1);

        static Extent above(List<Expression> operands) {
            return new Extent(
                    1
                            + operands.stream()
                                    .mapToLong(operand -> operand.extent().nodes)
                                    .sum(),
                    1
                            + operands.stream()
                                    .mapToInt(operand -> operand.extent().depth)
                                    .max()
                                    .orElse(0));
        }
    }

    /** A value that is known. */
    record Literal(double value, Type type) implements Expression {
        public static final Literal TRUE = new Literal(1, Type.TRUTH);
        public static final Literal FALSE = new Literal(0, Type.TRUTH);

        public static Literal of(double value) {
            return new Literal(value, Type.NUMBER);
        }

        @Override
        public double evaluate(double[] frame) {
            return value;
        }
    }

    /** A variable. */
    record Slot(int index, Type type) implements Expression {
        @Override
        public double evaluate(double[] frame) {
            return frame[index];
        }

        @Override
        public BitSet slots() {
            BitSet slots = new BitSet();
            slots.set(index);
            return slots;
        }
    }

    /** A strict operator, applied. */
    record Call(Operator operator, List<Expression> operands, Extent extent) implements Expression {
        @Override
        public Type type() {
            return operator.gives;
        }

        @Override
        public double evaluate(double[] frame) {
            return operator.apply(
                    operands.get(0).evaluate(frame),
                    operator.arity == 2 ? operands.get(1).evaluate(frame) : 0);
        }
    }

    /** A condition, the value if it holds, and the value if not. */
    record Choice(List<Expression> operands, Type type, Extent extent) implements Expression {
        @Override
        public double evaluate(double[] frame) {
            return operands.get(operands.get(0).evaluate(frame) != 0 ? 1 : 2).evaluate(frame);
        }
    }

    /** The part of a flattened list that starts at {@code offset}. With no dimension left in its shape, it is a number. */
    @SuppressWarnings("ArrayRecordComponent")
    record Slice(double[] values, List<Integer> shape, Expression offset, Extent extent) implements Expression {
        public Slice(double[] values, List<Integer> shape, Expression offset) {
            this(values, shape, offset, Extent.above(List.of(offset)));
        }

        @Override
        public Type type() {
            return shape.isEmpty() ? Type.NUMBER : Type.LIST;
        }

        @Override
        public double evaluate(double[] frame) {
            return values[(int) offset.evaluate(frame)];
        }

        @Override
        public List<Expression> operands() {
            return List.of(offset);
        }
    }
}
