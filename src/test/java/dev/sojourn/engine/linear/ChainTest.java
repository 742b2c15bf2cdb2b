package dev.sojourn.engine.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.Run;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ChainTest {
    @Property(tries = 60, seed = "1")
    void bothSolversInvertTheMatrixAndItsTranspose(@ForAll long seed, @ForAll boolean transposed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = random.nextInt(1, 60);
        double[][] dense = new double[size][size];
        Chain chain = new Chain(size);
        for (int i = 0; i < size; i++) {
            int from = i;
            for (int to : random.ints(3, 0, size).filter(j -> j != from).toArray()) {
                double rate = random.nextDouble();
                chain.add(to, rate);
                dense[transposed ? to : i][transposed ? i : to] -= rate;
                dense[i][i] += rate;
            }
            chain.endRow(0.01);
            dense[i][i] += 0.01;
        }
        double[] b = random.doubles(size, -1, 1).toArray();
        for (Chain.Solver solver : List.of(chain.eliminate(transposed), chain.iterate(transposed, Run.unlimited()))) {
            double[] x = solver.solve(b, 1e-11);
            assertThat(Arrays.stream(dense)
                            .mapToDouble(row -> IntStream.range(0, size)
                                    .mapToDouble(j -> row[j] * x[j])
                                    .sum())
                            .toArray())
                    .containsExactly(b, within(1e-8));
        }
    }

    @Test
    void eliminationKeepsALeakFarBelowRounding() {
        Chain chain = new Chain(2);
        chain.add(1, 1);
        chain.endRow(0);
        chain.add(0, 1);
        chain.endRow(1e-40);
        assertThat(chain.eliminate(false).solve(new double[] {1, 1}, 0)[1]).isCloseTo(2e40, within(1e25));
    }
}
