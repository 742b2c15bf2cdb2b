package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.NumberedProblem;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Chooses among the optimal policies of a solved shortest path. Many are optimal only in the limit: they keep the best
 * value, and put off arriving for longer than anyone can wait.
 *
 * <p>The values are known only within their bounds, so a tie is a guess. The policy that comes of it is evaluated, and
 * taken only if the bounds that then hold are as good as those that were asked for.
 */
final class Ties {
    private static final Tolerance ROUGH = new Tolerance(1e-9, 1e-4);
    private static final long MOST_ITERATIONS = 1000;

    /** However wide its bounds, a value this far from another, relatively, does not tie with it. */
    private static final double DISTINCT = 1e-3;

    private final ShortestPath problem;
    private final ChoiceGraph graph;
    private final FlatRows rows;
    private final NumberedProblem instance;
    private final PathMethod method;
    private final Ranges ranges;

    Ties(ShortestPath problem, NumberedProblem instance, PathMethod method, Ranges ranges) {
        this.problem = problem;
        this.graph = problem.graph();
        this.rows = graph.rows();
        this.instance = instance;
        this.method = method;
        this.ranges = ranges;
    }

    /** Tries the choices that tie within the bounds, and failing that those that tie exactly. Returns whether either would do. */
    boolean settle(Function<BitSet, ShortestPath> second, Function<int[], BitSet> meant) {
        BitSet near = tied(true);
        return attempt(second.apply((BitSet) near.clone()), meant)
                || (!near.equals(tied(false)) && attempt(second.apply(tied(false)), meant));
    }

    private BitSet tied(boolean withinBounds) {
        double[] values =
                IntStream.range(0, rows.size()).mapToDouble(ranges::estimate).toArray();

        BitSet tied = new BitSet();
        problem.allowed().stream().filter(rows::moves).forEach(choice -> {
            int state = graph.owner(choice);
            double size = Math.abs(values[state]);
            double slack = withinBounds ? Math.min(ranges.bounds(state).width(), DISTINCT * size) + 1e-12 * size : 0;
            double cost = problem.cost()[choice];
            double allowed = slack * rows.exitRate(choice)
                    + 2 * rows.roundingError(choice, cost, values, values[state])
                    + Double.MIN_NORMAL;
            tied.set(
                    choice,
                    choice == ranges.choice[state] || rows.residual(choice, cost, values, values[state]) <= allowed);
        });
        return tied;
    }

    /** Returns false if the best policy of the second problem was not good enough in the first. */
    private boolean attempt(ShortestPath second, Function<int[], BitSet> meant) {
        BitSet deciding = owners(second.allowed());
        if (deciding.cardinality() == second.allowed().cardinality()
                || instance.workspace().run().interrupted()) {
            return true;
        } else if (!instance.workspace().memory().spares(2L * NumberedProblem.BYTES_PER_STATE * rows.size())) {
            instance.notes()
                    .warn(
                            "There was no memory to choose among the optimal policies, so this one may be slow to arrive.");
            return true;
        }
        Ranges found = new Ranges(rows.size(), Bounds.UNKNOWN);
        second.solve(instance.aside(ROUGH, MOST_ITERATIONS), method, found);
        int[] policy = ranges.choice.clone();
        deciding.stream().forEach(state -> policy[state] = found.choice[state]);
        BitSet open = owners(meant.apply(policy));
        return adopt(policy, open);
    }

    private boolean adopt(int[] policy, BitSet open) {
        if (open.stream().anyMatch(state -> policy[state] != ranges.choice[state])) {
            Tolerance tolerance = instance.problem().tolerance();
            Ranges trial = ranges.copy();
            BitSet taken = new BitSet();
            open.stream().forEach(state -> taken.set(policy[state]));
            new ShortestPath(graph, problem.cost(), problem.costError(), taken)
                    .solve(instance.aside(tolerance.times(0.25), MOST_ITERATIONS), method, trial);
            open.stream()
                    .forEach(state -> trial.set(
                            state,
                            ranges.estimate(state),
                            new Bounds(
                                    ranges.bounds(state).lower(),
                                    Math.max(
                                            ranges.bounds(state).upper(),
                                            trial.bounds(state).upper()))));
            if (!(trial.excess(tolerance) <= Math.max(1, ranges.excess(tolerance)))) {
                return false;
            }
            open.stream().forEach(state -> trial.copyTo(ranges, state));
        }
        System.arraycopy(policy, 0, ranges.choice, 0, policy.length);
        return true;
    }

    private BitSet owners(BitSet choices) {
        return choices.stream().map(graph::owner).collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
