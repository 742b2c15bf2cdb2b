package dev.sojourn.expression.columns;

import dev.sojourn.expression.Operator;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** A vector of lanes at a time. Each loop has a method of its own, since a vector that crosses a call is allocated. */
final class VectorLanes extends Lanes {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > BLOCK ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    /** From here on every float is whole, so adding and subtracting it rounds to the nearest whole number. */
    private static final float WHOLE = 0x1p23f;

    private static final float[] ZEROS = new float[COUNT];

    private final ScalarLanes scalar = new ScalarLanes();

    static Lanes create() {
        return WIDTH > 1 ? new VectorLanes() : new ScalarLanes();
    }

    @Override
    void apply(Operator operator, float[] a, float[] b, float[] out) {
        switch (operator) {
            case ADD -> add(a, b, out);
            case SUBTRACT -> subtract(a, b, out);
            case NEGATE -> subtract(ZEROS, a, out);
            case MULTIPLY -> multiply(a, b, out);
            case DIVIDE -> divide(a, b, out);
            case MIN -> pick(b, a, b, a, out);
            case MAX -> pick(a, b, b, a, out);
            case LESS -> less(a, b, out);
            case GREATER -> less(b, a, out);
            case AT_MOST -> atMost(a, b, out);
            case AT_LEAST -> atMost(b, a, out);
            case EQUAL -> equal(a, b, 1, out);
            case UNEQUAL -> equal(a, b, 0, out);
            case NOT -> equal(a, ZEROS, 1, out);
            case FLOOR -> floor(a, 0, out);
            case ROUND -> floor(a, 0.5f, out);
            case SQRT -> root(a, out);
            case ABS -> absolute(a, out);
            case POSITION -> System.arraycopy(a, 0, out, 0, COUNT);
            default -> scalar.apply(operator, a, b, out);
        }
    }

    private static FloatVector load(float[] column, int lane) {
        return FloatVector.fromArray(SPECIES, column, lane);
    }

    private static void add(float[] a, float[] b, float[] out) {
        for (int i = 0; i < COUNT; i += WIDTH) {
            load(a, i).add(load(b, i)).intoArray(out, i);
        }
    }

    private static void subtract(float[] a, float[] b, float[] out) {
        for (int i = 0; i < COUNT; i += WIDTH) {
            load(a, i).sub(load(b, i)).intoArray(out, i);
        }
    }

    private static void multiply(float[] a, float[] b, float[] out) {
        for (int i = 0; i < COUNT; i += WIDTH) {
            load(a, i).mul(load(b, i)).intoArray(out, i);
        }
    }

    private static void divide(float[] a, float[] b, float[] out) {
        FloatVector zero = FloatVector.zero(SPECIES);
        for (int i = 0; i < COUNT; i += WIDTH) {
            FloatVector divisor = load(b, i);
            load(a, i).div(divisor).blend(zero, divisor.eq(zero)).intoArray(out, i);
        }
    }

    private static void root(float[] a, float[] out) {
        FloatVector zero = FloatVector.zero(SPECIES);
        for (int i = 0; i < COUNT; i += WIDTH) {
            FloatVector value = load(a, i);
            value.sqrt().blend(zero, value.lt(zero)).intoArray(out, i);
        }
    }

    private static void absolute(float[] a, float[] out) {
        for (int i = 0; i < COUNT; i += WIDTH) {
            load(a, i).abs().intoArray(out, i);
        }
    }

    /** {@code a < b ? then : otherwise}. The vectors' own min also orders NaN and −0, at several times the cost. */
    private static void pick(float[] a, float[] b, float[] then, float[] otherwise, float[] out) {
        for (int i = 0; i < COUNT; i += WIDTH) {
            load(otherwise, i).blend(load(then, i), load(a, i).lt(load(b, i))).intoArray(out, i);
        }
    }

    private static void less(float[] a, float[] b, float[] out) {
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        for (int i = 0; i < COUNT; i += WIDTH) {
            zero.blend(one, load(a, i).lt(load(b, i))).intoArray(out, i);
        }
    }

    private static void atMost(float[] a, float[] b, float[] out) {
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        for (int i = 0; i < COUNT; i += WIDTH) {
            zero.blend(one, load(a, i).compare(VectorOperators.LE, load(b, i))).intoArray(out, i);
        }
    }

    private static void equal(float[] a, float[] b, float ifSo, float[] out) {
        FloatVector so = FloatVector.broadcast(SPECIES, ifSo);
        FloatVector not = FloatVector.broadcast(SPECIES, 1 - ifSo);
        for (int i = 0; i < COUNT; i += WIDTH) {
            not.blend(so, load(a, i).eq(load(b, i))).intoArray(out, i);
        }
    }

    private static void floor(float[] a, float added, float[] out) {
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector whole = FloatVector.broadcast(SPECIES, WHOLE);
        for (int i = 0; i < COUNT; i += WIDTH) {
            FloatVector value = load(a, i).add(added);
            FloatVector shift = whole.blend(whole.neg(), value.lt(zero));
            FloatVector nearest =
                    value.blend(value.add(shift).sub(shift), value.abs().lt(whole));
            nearest.blend(nearest.sub(1f), value.lt(nearest)).intoArray(out, i);
        }
    }

    @Override
    void choose(float[] condition, float[] then, float[] otherwise, float[] out) {
        FloatVector zero = FloatVector.zero(SPECIES);
        for (int i = 0; i < COUNT; i += WIDTH) {
            load(then, i).blend(load(otherwise, i), load(condition, i).eq(zero)).intoArray(out, i);
        }
    }

    @Override
    public void standardise(float[] in, float mean, float scale, float limit, float[] out) {
        FloatVector high = FloatVector.broadcast(SPECIES, limit);
        FloatVector low = FloatVector.broadcast(SPECIES, -limit);
        for (int i = 0; i < COUNT; i += WIDTH) {
            FloatVector value = load(in, i).sub(mean).mul(scale);
            value.blend(low, value.lt(low)).blend(high, high.lt(value)).intoArray(out, i);
        }
    }

    @Override
    public void layer(float[][] in, float[] weights, int at, float[][] out, int lane, boolean rectified) {
        for (int i = lane; i < lane + BLOCK; i += WIDTH) {
            int unit = 0;
            for (; unit + 4 <= out.length; unit += 4) {
                fourUnits(in, weights, at + unit, out, unit, i, rectified);
            }
            for (; unit < out.length; unit++) {
                oneUnit(in, weights, at + unit, out, unit, i, rectified);
            }
        }
    }

    /** Four sums do not wait for each other, and share the loads of the inputs. */
    private static void fourUnits(
            float[][] in, float[] weights, int at, float[][] out, int unit, int i, boolean rectified) {
        FloatVector sum0 = FloatVector.broadcast(SPECIES, weights[at]);
        FloatVector sum1 = FloatVector.broadcast(SPECIES, weights[at + 1]);
        FloatVector sum2 = FloatVector.broadcast(SPECIES, weights[at + 2]);
        FloatVector sum3 = FloatVector.broadcast(SPECIES, weights[at + 3]);
        for (int input = 0, w = at + out.length; input < in.length; input++, w += out.length) {
            FloatVector value = FloatVector.fromArray(SPECIES, in[input], i);
            sum0 = sum0.add(value.mul(FloatVector.broadcast(SPECIES, weights[w])));
            sum1 = sum1.add(value.mul(FloatVector.broadcast(SPECIES, weights[w + 1])));
            sum2 = sum2.add(value.mul(FloatVector.broadcast(SPECIES, weights[w + 2])));
            sum3 = sum3.add(value.mul(FloatVector.broadcast(SPECIES, weights[w + 3])));
        }
        if (rectified) {
            FloatVector zero = FloatVector.zero(SPECIES);
            sum0.blend(zero, sum0.lt(zero)).intoArray(out[unit], i);
            sum1.blend(zero, sum1.lt(zero)).intoArray(out[unit + 1], i);
            sum2.blend(zero, sum2.lt(zero)).intoArray(out[unit + 2], i);
            sum3.blend(zero, sum3.lt(zero)).intoArray(out[unit + 3], i);
        } else {
            FloatVector.fromArray(SPECIES, out[unit], i).add(sum0).intoArray(out[unit], i);
            FloatVector.fromArray(SPECIES, out[unit + 1], i).add(sum1).intoArray(out[unit + 1], i);
            FloatVector.fromArray(SPECIES, out[unit + 2], i).add(sum2).intoArray(out[unit + 2], i);
            FloatVector.fromArray(SPECIES, out[unit + 3], i).add(sum3).intoArray(out[unit + 3], i);
        }
    }

    private static void oneUnit(
            float[][] in, float[] weights, int at, float[][] out, int unit, int i, boolean rectified) {
        FloatVector sum = FloatVector.broadcast(SPECIES, weights[at]);
        for (int input = 0, w = at + out.length; input < in.length; input++, w += out.length) {
            sum = sum.add(FloatVector.fromArray(SPECIES, in[input], i).mul(FloatVector.broadcast(SPECIES, weights[w])));
        }
        if (rectified) {
            FloatVector zero = FloatVector.zero(SPECIES);
            sum.blend(zero, sum.lt(zero)).intoArray(out[unit], i);
        } else {
            FloatVector.fromArray(SPECIES, out[unit], i).add(sum).intoArray(out[unit], i);
        }
    }
}
