package dev.sojourn.expression.columns;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.expression.Operator;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanesTest {
    private static float[] column(SplittableRandom random) {
        float[] column = new float[Lanes.COUNT];
        for (int i = 0; i < column.length; i++) {
            column[i] = i % 3 == 0
                    ? random.nextInt(-4, 5) / 2f
                    : (float) (random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-2, 9)));
        }
        return column;
    }

    @ParameterizedTest
    @EnumSource(
            value = Operator.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"AND", "OR", "IMPLIES", "IF"})
    void vectorsGiveTheBitsOfSingleLanes(Operator operator) {
        SplittableRandom random = new SplittableRandom(operator.name().hashCode());
        for (int round = 0; round < 50; round++) {
            float[] a = column(random);
            float[] b = column(random);
            float[][] out = new float[2][Lanes.COUNT];
            Lanes.scalar().apply(operator, a, b, out[0]);
            Lanes.fastest().apply(operator, a, b, out[1]);

            assertThat(out[1]).isEqualTo(out[0]);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLayerIsAMatrixProductOnItsOwnBlock(boolean rectified) {
        SplittableRandom random = new SplittableRandom(1);
        float[][] in = {column(random), column(random), column(random)};
        float[] weights = column(random);
        float[][] one = new float[6][Lanes.COUNT];
        float[][] many = new float[6][Lanes.COUNT];
        Lanes.scalar().layer(in, weights, 2, one, Lanes.BLOCK, rectified);
        Lanes.fastest().layer(in, weights, 2, many, Lanes.BLOCK, rectified);
        float sum = weights[7] + in[0][20] * weights[13] + in[1][20] * weights[19] + in[2][20] * weights[25];

        assertThat(Lanes.fastest()).isInstanceOf(VectorLanes.class);
        assertThat(many).isDeepEqualTo(one);
        assertThat(one[5][20]).isEqualTo(rectified ? Math.max(0, sum) : sum);
        assertThat(one[5][0]).isZero();
    }
}
