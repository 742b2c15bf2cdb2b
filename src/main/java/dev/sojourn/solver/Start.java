package dev.sojourn.solver;

import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Model;
import dev.sojourn.process.Query;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/** Where a run begins: in one state, or in one drawn from a distribution, over which results are then averaged. */
public final class Start {
    private final int[] states;
    private final double[] chances;

    /** 1 if the largest cost of the states counts, -1 if the least does, and 0 if their mean does. */
    private final int extreme;

    Start(Problem problem, StateIndex index) {
        Model model = problem.model();
        Query.Filter filter = Query.of(model).filter();
        extreme = filter == null ? 0 : (int) problem.objective().signed(filter.greatest() ? 1 : -1);
        if (filter != null) {
            IntArrayList numbers = new IntArrayList();
            filter.states().forEach(state -> numbers.add(index.indexOf(state)));
            states = numbers.toIntArray();
            chances = DoubleStream.generate(() -> 1.0 / numbers.size())
                    .limit(numbers.size())
                    .toArray();
            return;
        }
        double[] given = model.initialDistribution();
        int[] named = given == null
                ? new int[0]
                : IntStream.range(0, given.length)
                        .filter(state -> given[state] > 0)
                        .toArray();
        states = given == null
                ? new int[] {index.indexOf(model.initialState())}
                : Arrays.stream(named)
                        .map(state -> index.indexOf(new int[] {state}))
                        .toArray();
        chances = given == null
                ? new double[] {1}
                : Arrays.stream(named).mapToDouble(state -> given[state]).toArray();
    }

    /** One state in which a run may begin. */
    public int state() {
        return states[0];
    }

    /** All of them. */
    @ApiStatus.Internal
    public BitSet states() {
        return Arrays.stream(states).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** The mean over the states, or under a filter their extreme. */
    public double mean(IntToDoubleFunction value) {
        if (extreme != 0) {
            return Arrays.stream(states)
                    .mapToDouble(value)
                    .reduce(extreme > 0 ? Math::max : Math::min)
                    .orElseThrow();
        }
        double mean = 0;
        for (int i = 0; i < states.length; i++) {
            mean += chances[i] * value.applyAsDouble(states[i]);
        }
        return mean;
    }

    public Bounds bounds(IntFunction<Bounds> bounds) {
        if (states.length == 1) {
            return bounds.apply(states[0]);
        }
        double error = extreme != 0 ? 0 : Rounding.ofResidual(states.length);
        return new Bounds(
                mean(state -> outwards(bounds.apply(state).lower(), -error)),
                mean(state -> outwards(bounds.apply(state).upper(), error)));
    }

    private static double outwards(double bound, double share) {
        return bound * (1 + Math.signum(bound) * share);
    }

    /** Adds the chance of each state, times a factor. */
    public void addTo(double[] vector, double factor) {
        IntStream.range(0, states.length).forEach(i -> vector[states[i]] += factor * chances[i]);
    }
}
