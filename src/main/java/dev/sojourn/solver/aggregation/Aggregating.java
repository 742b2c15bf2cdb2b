package dev.sojourn.solver.aggregation;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Layout;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Iterate;
import dev.sojourn.solver.iteration.Method;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/**
 * One round of time aggregation: for each block in turn, improve its interior from the frontier's values, then solve
 * the embedded problem again. The thesis stops when the gain stops changing; here the sweep between rounds decides.
 */
final class Aggregating implements Method {
    private static final int DEFAULT_INNER_ITERATIONS = 1;
    /** Passes over all the choices of an interior before its policy is read off. */
    private static final int IMPROVING_PASSES = 8;
    /** A full embedded solve ends when so many steps have not halved its residuals, as happens if it has no one gain. */
    private static final int EMBEDDED_PATIENCE = 100;

    private final Equation equation;
    private final Layout layout;
    private final Partition partition;
    private final TimeAggregation options;
    private final UniformRandomProvider random;
    private @Nullable Embedding embedded;
    private double gain;

    Aggregating(Equation equation, Partition partition, TimeAggregation options) {
        this.equation = equation;
        this.layout = equation.layout();
        this.partition = partition;
        this.options = options;
        this.random = RandomSource.XO_RO_SHI_RO_128_PP.create(
                equation.instance().problem().seed());
        layout.workspace().memory().check(layout.isPatterned() ? 0 : 2 * layout.bytes(), "the rows of each block");

        equation.instance().notes().detail("blockSizes", partition.sizes());
        equation.instance().notes().detail("frontierStates", partition.frontierSize());
        if (equation.isWhole()) {
            given().filter(block -> block >= partition.blocks()).findFirst().ifPresent(block -> {
                throw new InvalidInputException(
                        "/solver/order",
                        "There is no block " + block + ". This partition has the blocks 0 to "
                                + (partition.blocks() - 1) + ".");
            });
        }
    }

    @Override
    public String name() {
        return options.name();
    }

    @Override
    public void improve(Iterate iterate) {
        double[] values = iterate.values();
        if (embedded == null) {
            embedded = new Embedding(layout, partition, iterate.choice().clone());
        }
        Embedding embedding = embedded;
        Visits visits = new Visits(equation, embedding, values, random);
        gain = visits.gain(values);
        for (int block : order(visits)) {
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
        int cap = requireNonNullElse(options.innerIterations(), DEFAULT_INNER_ITERATIONS);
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

    /** The blocks that the user names come first, and the rest follow. */
    private List<Integer> order(Visits visits) {
        if (options.order() != null && options.order().second() != null) {
            return visits.mostVisitedFirst(partition);
        }
        return Stream.concat(given(), IntStream.range(0, partition.blocks()).boxed())
                .filter(block -> block < partition.blocks())
                .distinct()
                .toList();
    }

    private Stream<Integer> given() {
        return options.order() == null ? Stream.empty() : options.order().fold(List::stream, auto -> Stream.empty());
    }

    @Override
    public long patience() {
        return 100;
    }
}
