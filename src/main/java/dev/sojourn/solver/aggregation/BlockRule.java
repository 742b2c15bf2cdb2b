package dev.sojourn.solver.aggregation;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.expression.StateFormulas;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Space;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.aggregation.TimeAggregation.Rule;
import dev.sojourn.solver.truncation.Lyapunov;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The options of time aggregation as functions of a state's variables.
 *
 * @param block null if the blocks are to be found from the graph
 * @param leastBlocks how many blocks there are, even if some turn out empty
 */
record BlockRule(@Nullable ToIntFunction<int[]> block, int leastBlocks, Predicate<int[]> inFocus) {
    static BlockRule of(TimeAggregation options, Problem problem, Faults faults) {
        StateFormulas formulas = new StateFormulas(problem.model(), problem.limits());
        Predicate<int[]> focus = focus(options.focus(), problem.model().states(), faults.at("focus"));
        boolean levelled = options.levels() != null || options.lyapunov() != null;
        Either<Rule, TimeAggregation.PartitionExpression> partition =
                requireNonNullElse(options.partition(), Either.ofFirst(levelled ? Rule.LYAPUNOV : Rule.AUTO));
        if (levelled && partition.first() != Rule.LYAPUNOV) {
            faults.at(options.levels() != null ? "levels" : "lyapunov")
                    .add("'levels' and 'lyapunov' need the partition 'lyapunov'. Choose that, or remove them.");
        }
        return partition.fold(rule -> builtIn(rule, options, formulas, focus, faults), own -> {
            ToDoubleFunction<int[]> value = formulas.function(
                    own.expression(), null, faults.at("partition").at("expression"));
            double[] cuts = rising(options.cuts(), faults.at("cuts"));
            return new BlockRule(
                    state -> cuts.length > 0
                            ? cutsBelow(cuts, value.applyAsDouble(state))
                            : (int) Math.floor(value.applyAsDouble(state)),
                    cuts.length + 1,
                    focus);
        });
    }

    private static BlockRule builtIn(
            Rule rule, TimeAggregation options, StateFormulas formulas, Predicate<int[]> focus, Faults faults) {
        Model model = formulas.model();
        String name = quote(Union.tagOf(rule));
        if (rule != Rule.AUTO && rule != Rule.NONE && !(model.states() instanceof Grid)) {
            faults.at("partition").add("The partition " + name + " needs states with variables. Use 'auto' or 'none'.");
        }

        double[] cuts = cuts(options.cuts(), rule, faults.at("cuts"));
        int dimension = model.states().dimension();
        ToDoubleFunction<int[]> lyapunov = options.lyapunov() == null
                ? Lyapunov::largestMagnitude
                : formulas.function(options.lyapunov(), Type.NUMBER, faults.at("lyapunov"));
        return switch (rule) {
            case AUTO -> new BlockRule(null, 1, focus);
            case NONE -> new BlockRule(state -> 0, 1, focus);
            case SMALLEST_VARIABLE -> new BlockRule(BlockRule::smallestVariable, dimension, focus);
            case SUM -> new BlockRule(state -> cutsBelow(cuts, sum(state, false)), cuts.length + 1, focus);
            case ABSOLUTE_SUM -> new BlockRule(state -> cutsBelow(cuts, sum(state, true)), cuts.length + 1, focus);
            case LYAPUNOV -> new BlockRule(state -> Lyapunov.level(lyapunov.applyAsDouble(state)), 1, focus);
        };
    }

    int blockOf(int[] state) {
        return requireNonNull(block).applyAsInt(state);
    }

    private static double[] cuts(@Nullable List<Double> given, Rule rule, Faults faults) {
        boolean needed = rule == Rule.SUM || rule == Rule.ABSOLUTE_SUM;
        if (needed != (given != null)) {
            faults.add(
                    needed
                            ? "The partition " + quote(Union.tagOf(rule))
                                    + " needs 'cuts': the lowest value of each block after the first."
                            : "'cuts' belongs to the partitions 'sum' and 'absolute-sum'. Remove it, or choose one of those.");
        }
        return rising(given, faults);
    }

    private static double[] rising(@Nullable List<Double> given, Faults faults) {
        double[] cuts = given == null
                ? new double[0]
                : given.stream().mapToDouble(Double::doubleValue).toArray();
        IntStream.range(1, cuts.length)
                .filter(i -> cuts[i] <= cuts[i - 1])
                .forEach(i -> faults.at(i)
                        .add("The cut " + Text.number(cuts[i])
                                + " does not exceed the one before it. List the cuts in rising order."));
        return cuts;
    }

    private static Predicate<int[]> focus(@Nullable Map<String, List<Integer>> ranges, Space states, Faults faults) {
        if (ranges == null || ranges.isEmpty()) {
            return state -> false;
        }
        if (!(states instanceof Grid grid)) {
            faults.add("'focus' needs states with variables. Remove it.");
            return state -> false;
        }
        Predicate<int[]> inside = state -> true;
        for (Map.Entry<String, List<Integer>> entry : ranges.entrySet()) {
            int variable = grid.position(entry.getKey(), faults.at(entry.getKey()));
            List<Integer> range = entry.getValue();
            if (range.size() != 2 || range.get(0) > range.get(1)) {
                faults.at(entry.getKey())
                        .add("Expected [lowest, highest], but found " + Text.shorten(range.toString()) + ".");
            }
            inside = inside.and(state -> state[variable] >= range.get(0) && state[variable] <= range.get(1));
        }
        return inside;
    }

    private static int smallestVariable(int[] state) {
        int smallest = 0;
        for (int i = 1; i < state.length; i++) {
            smallest = state[i] < state[smallest] ? i : smallest;
        }
        return smallest;
    }

    private static double sum(int[] state, boolean absolute) {
        double sum = 0;
        for (double value : state) {
            sum += absolute ? Math.abs(value) : value;
        }
        return sum;
    }

    private static int cutsBelow(double[] cuts, double value) {
        int found = Arrays.binarySearch(cuts, value);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
