package dev.sojourn.solver.aggregation;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Layout;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Iterate;
import dev.sojourn.solver.iteration.Method;
import org.jspecify.annotations.Nullable;

/**
 * Time aggregation where the interiors are too costly to eliminate, as in three dimensions and more. For each block in turn,
 * passes over its interior improve it from the frontier's values, and passes over the policy step the embedded problem.
 */
final class Aggregating implements Method {
    private static final int DEFAULT_INNER_ITERATIONS = 1;

    /** Between workers, values cross a cut only in these steps. With one a round, a large model's gap all but stands still. */
    private static final int SHARED_INNER_ITERATIONS = 4;
    /** Passes over all the choices of an interior before its policy is read off. */
    private static final int IMPROVING_PASSES = 8;
    /** A full embedded solve ends when so many steps have not halved its residuals, as happens if it has no one gain. */
    private static final int EMBEDDED_PATIENCE = 100;

    private final Equation equation;
    private final Layout layout;
    private final Partition partition;
    private final TimeAggregation options;
    private final BlockOrder order;
    private @Nullable Embedding embedded;
    private double gain;

    Aggregating(Equation equation, Partition partition, TimeAggregation options) {
        this.equation = equation;
        this.layout = equation.layout();
        this.partition = partition;
        this.options = options;
        this.order = new BlockOrder(equation, partition, options);
        layout.workspace().memory().check(layout.isPatterned() ? 0 : 2 * layout.bytes(), "the rows of each block");
    }

    @Override
    public String name() {
        return options.name();
    }

    @Override
    public void improve(Iterate iterate) {
        double[] values = iterate.values();
        if (embedded == null) {
            embedded = new Embedding(layout, partition, iterate.choice().clone(), equation.held());
        }
        Embedding embedding = embedded;
        equation.held().exchange(values);
        Visits visits = new Visits(equation, row -> embedding.choiceIn(row, values), order.random);
        gain = visits.gain(values);
        for (int block : order.next(() -> visits)) {
            if (equation.run().interrupted()) {
                return;
            }
            embedding.improve(block, values, gain, IMPROVING_PASSES);
            solveEmbedded(embedding, visits, values);
        }
    }

    /** After the first round, the embedding keeps its own policy. */
    @Override
    public boolean needsChoices() {
        return embedded == null;
    }

    private void solveEmbedded(Embedding embedding, Visits visits, double[] values) {
        int cap = requireNonNullElse(
                options.innerIterations(),
                equation.held().isWhole() ? DEFAULT_INNER_ITERATIONS : SHARED_INNER_ITERATIONS);
        double halved = Double.POSITIVE_INFINITY;
        for (int step = 0, idle = 0;
                (cap == 0 ? idle < EMBEDDED_PATIENCE : step < cap)
                        && !equation.run().interrupted();
                step++, idle++) {
            double span = embedding.step(values, gain, step % 2 == 1).width();
            gain = visits.gain(values);
            if (span <= equation.acceptableGap(gain) / 64 && step > 0) {
                return;
            } else if (span < halved / 2) {
                halved = span;
                idle = 0;
            }
        }
    }

    @Override
    public long patience() {
        return 100;
    }
}
