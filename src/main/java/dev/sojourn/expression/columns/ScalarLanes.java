package dev.sojourn.expression.columns;

import dev.sojourn.expression.Operator;

/** One lane at a time. It defines what {@link VectorLanes} computes. */
final class ScalarLanes extends Lanes {
    @Override
    void apply(Operator operator, float[] a, float[] b, float[] out) {
        for (int i = 0; i < COUNT; i++) {
            out[i] = value(operator, a[i], b[i]);
        }
    }

    private static float value(Operator operator, float a, float b) {
        return switch (operator) {
            case NEGATE -> 0 - a;
            case ABS -> Math.abs(a);
            case FLOOR -> (float) Math.floor(a) + 0;
            case CEIL -> 0 - (float) Math.floor(0 - a);
            case ROUND -> (float) Math.floor(a + 0.5f) + 0;
            case EXP -> finite(Math.exp(a));
            case LN -> finite(Math.log(a));
            case SQRT -> finite(Math.sqrt(a));
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> b == 0 ? 0 : a / b;
            case MOD -> b == 0 ? 0 : a - b * (float) Math.floor(a / b);
            case POW -> finite(b == 2 ? (double) a * a : Math.pow(a, b));
            case LOG -> finite(Math.log(a) / Math.log(b));
            case MIN -> b < a ? b : a;
            case MAX -> a < b ? b : a;
            case POSITION -> a;
            case LESS -> a < b ? 1 : 0;
            case AT_MOST -> a <= b ? 1 : 0;
            case GREATER -> b < a ? 1 : 0;
            case AT_LEAST -> b <= a ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case UNEQUAL -> a == b ? 0 : 1;
            case NOT -> a == 0 ? 1 : 0;
            case AND, OR, IMPLIES, IF -> throw new IllegalArgumentException(operator + " is not strict");
        };
    }

    private static float finite(double value) {
        return Float.isFinite((float) value) ? (float) value : 0;
    }

    @Override
    void choose(float[] condition, float[] then, float[] otherwise, float[] out) {
        for (int i = 0; i < COUNT; i++) {
            out[i] = condition[i] == 0 ? otherwise[i] : then[i];
        }
    }

    @Override
    public void standardise(float[] in, float mean, float scale, float limit, float[] out) {
        for (int i = 0; i < COUNT; i++) {
            float value = (in[i] - mean) * scale;
            out[i] = value < -limit ? -limit : limit < value ? limit : value;
        }
    }

    @Override
    public void layer(float[][] in, float[] weights, int at, float[][] out, int lane, boolean rectified) {
        for (int unit = 0; unit < out.length; unit++) {
            for (int i = lane; i < lane + BLOCK; i++) {
                float sum = weights[at + unit];
                for (int input = 0; input < in.length; input++) {
                    sum += in[input][i] * weights[at + (input + 1) * out.length + unit];
                }
                out[unit][i] = rectified ? (sum < 0 ? 0 : sum) : out[unit][i] + sum;
            }
        }
    }
}
