package dev.sojourn.solver.aggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Share;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.testing.Models;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.MatrixR064;

/** The embedded problem, which the solver never forms, against its dense formulas. */
class EmbeddingTest {
    @ParameterizedTest
    @ValueSource(ints = {12, 25, 40})
    void embeddedCostsTimesAndProbabilitiesMatchDenseAlgebra(int size) {
        NumberedProblem instance = NumberedProblem.of(
                Problem.of(Models.random(size, 2, 3), new Criterion.Average()),
                Operators.Form.ROWS,
                Workspace.of(Run.unlimited()));
        Layout layout = instance.rows(BellmanStep.of(TimeScale.AVERAGE), "");
        byte[] blocks = new byte[size];
        Arrays.fill(blocks, size - 2, size, (byte) 1);
        Partition partition = new Partition(layout, blocks, 2, BitSet.valueOf(new long[] {1}));
        int[] choice = IntStream.range(0, size).map(state -> state % 2).toArray();
        Embedding embedding = new Embedding(layout, partition, choice, Share.whole());
        int[] frontier = IntStream.range(0, size).filter(partition::onFrontier).toArray();
        int[] interior = IntStream.range(0, size)
                .filter(state -> !partition.onFrontier(state))
                .toArray();
        assertThat(interior).isNotEmpty();

        // Columns: the generator, then the cost, then the time.
        Function<IntUnaryOperator, MatrixR064> dense = policy -> {
            var matrix = MatrixR064.FACTORY.newDenseBuilder(size, size + 2);
            Row row = new Row();
            for (int state = 0; state < size; state++) {
                layout.read(state, row);
                int k = policy.applyAsInt(state);
                IntStream.range(row.start(k), row.end(k))
                        .forEach(entry -> matrix.set(row.state(), row.target(entry), row.rate(entry)));
                matrix.set(state, state, -row.exitRate(k));
                matrix.set(state, size, row.cost(k));
                matrix.set(state, size + 1, 1);
            }
            return matrix.get();
        };
        int[] wanted = IntStream.concat(Arrays.stream(frontier), IntStream.of(size, size + 1))
                .toArray();
        MatrixR064 inside = dense.apply(state -> choice[state]);
        MatrixR064 untilFrontier = inside.select(interior, interior).negate().solve(inside.select(interior, wanted));
        for (int action = 0; action < 2; action++) {
            int taken = action;
            MatrixR064 first = dense.apply(state -> taken);
            MatrixR064 embedded = first.select(frontier, wanted)
                    .add(first.select(frontier, interior).multiply(untilFrontier));
            for (int i = 0; i < frontier.length; i++) {
                double cost = residual(layout, embedding, frontier[i], action, -1, 0);
                assertThat(cost).isCloseTo(embedded.doubleValue(i, frontier.length), within(1e-9));
                assertThat(cost - residual(layout, embedding, frontier[i], action, -1, 1))
                        .isCloseTo(embedded.doubleValue(i, frontier.length + 1), within(1e-9));
                for (int j = 0; j < frontier.length; j++) {
                    assertThat(residual(layout, embedding, frontier[i], action, frontier[j], 0) - cost)
                            .isCloseTo(embedded.doubleValue(i, j), within(1e-9));
                }
            }
        }
    }

    /** The embedded residual when one frontier state, or none, has the value 1. It is affine in values and gain. */
    private static double residual(Layout layout, Embedding embedding, int state, int action, int marked, double gain) {
        double[] values = IntStream.range(0, layout.size())
                .mapToDouble(s -> s == marked ? 1 : 0)
                .toArray();
        for (int pass = 0; pass < 400; pass++) {
            embedding.propagate(values, gain, pass % 2 == 0);
        }
        Row row = new Row();
        layout.read(state, row);
        return row.residual(action, values, 0) - gain;
    }
}
