package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.path.Ranges;
import dev.sojourn.solver.path.ShortestPath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/**
 * Deals with cycles that have negative costs in them. If one has a negative mean, the total has no optimum. If its
 * mean is zero, adding the change in its bias to every cost makes each of its costs zero, and shifts the value of each
 * state by its bias alone.
 */
final class Cycles {
    /** A mean or a cost this small, relative to the costs of its component, is taken for zero. */
    private static final double NEGLIGIBLE = 1e-12;

    private final NumberedProblem instance;
    private final ChoiceGraph graph;
    private final FlatRows rows;
    private final BitSet allowed;
    private final double[] cost;
    private final double[] bias;
    private final double[] negligible;
    private boolean levelled;
    private StopReason stopReason = StopReason.CONVERGED;

    Cycles(NumberedProblem instance, ChoiceGraph graph, BitSet allowed) {
        this.instance = instance;
        this.graph = graph;
        this.rows = graph.rows();
        this.allowed = allowed;
        this.cost = rows.costs();
        this.bias = new double[rows.size()];
        this.negligible = new double[rows.size()];
    }

    /** Finds the sign of every end component's best mean. Returns false if the run stopped first. */
    boolean level(Strategy strategy) {
        EndComponents components =
                new EndComponents(graph, allowed, instance.workspace().run());
        ComponentGain.Finder finder = new ComponentGain.Finder(instance, rows, components, strategy::solve);
        ComponentGain.Finder leveller = new ComponentGain.Finder(instance, rows, components, strategy::solveForBias);
        for (int component = 0; component < components.count(); component++) {
            DoubleSummaryStatistics costs = Arrays.stream(components.members(component))
                    .flatMap(finder::inside)
                    .mapToDouble(rows::cost)
                    .summaryStatistics();
            if (costs.getMin() >= 0) {
                continue;
            }
            double scale = -costs.getMin();
            Tolerance tolerance = new Tolerance(NEGLIGIBLE * scale / 64, 0.5);
            ComponentGain best = finder.solve(component, tolerance);
            if (best.bounds().upper() < 0) {
                throw PayingCycle.of(instance, rows, allowed, best);
            } else if (best.bounds().lower() <= 0 && best.bounds().width() > NEGLIGIBLE * scale) {
                stopReason = best.stopReason();
                return false;
            } else if (best.bounds().lower() <= 0) {
                levelled = true;
                // Bounds on a gain may come from two vectors, of which neither need level the cycles.
                double[] levels = leveller.solve(component, tolerance).bias();
                for (int i = 0; i < best.members().length; i++) {
                    bias[best.members()[i]] = levels[i];
                    negligible[best.members()[i]] = 2 * NEGLIGIBLE * scale;
                }
            }
        }
        return true;
    }

    StopReason stopReason() {
        return stopReason;
    }

    StopReason solve(Strategy strategy, Ranges ranges) {
        if (!levelled) {
            return solve(new ShortestPath(graph, cost, 0, allowed), strategy, ranges);
        }
        instance.notes()
                .warn("A cycle has payoffs of both signs whose mean is zero within 1e-12 of their size."
                        + " It is taken to be exactly zero.");
        Ranges shifted = new Ranges(rows.size(), Bounds.UNKNOWN);
        ShortestPath path = new ShortestPath(
                graph, cost, allowed.stream().mapToDouble(this::shift).max().orElse(0), allowed);
        instance.reporter().withholdBounds();
        StopReason stop = solve(path, strategy, shifted);
        for (int state : allowed.stream().map(graph::owner).distinct().toArray()) {
            Bounds bounds = shifted.bounds(state);
            bounds = new Bounds(Math.nextDown(bounds.lower() + bias[state]), Math.nextUp(bounds.upper() + bias[state]));
            ranges.set(state, shifted.estimate(state) + bias[state], bounds);
            ranges.choices()[state] = shifted.choices()[state];
            if (stop == StopReason.CONVERGED && !instance.problem().tolerance().accepts(bounds)) {
                stop = StopReason.PRECISION_LIMIT;
            }
        }
        return stop;
    }

    /** A policy can put off arriving only by choices that cost nothing. */
    private StopReason solve(ShortestPath path, Strategy strategy, Ranges ranges) {
        StopReason stop = path.solve(instance, strategy.paths(), ranges);
        if (stop.isFinal() && allowed.stream().anyMatch(choice -> cost[choice] == 0)) {
            path.hasten(instance, strategy.paths(), ranges, new BitSet());
        }
        return stop;
    }

    /** Shifts the cost of a choice, and returns how far off the result may be. */
    private double shift(int choice) {
        int state = graph.owner(choice);
        double error = rows.roundingError(choice, cost[choice], bias, bias[state]);
        cost[choice] = rows.residual(choice, cost[choice], bias, bias[state]);
        double dropped = Math.abs(cost[choice]) <= negligible[state] ? cost[choice] : 0;
        cost[choice] -= dropped;
        return Math.abs(dropped) + error;
    }
}
