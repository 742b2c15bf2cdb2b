package dev.sojourn.service.policy;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Unbounded;
import dev.sojourn.mdp.Grid;
import dev.sojourn.task.AppliedFunction;
import dev.sojourn.task.Context;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Doc("A plane through a policy: two variables that vary, and a value for each of the others.")
public record Slice(
        @Doc("The variable along the first axis.") String x,

        @Doc("The variable along the second; none gives a line.") @Nullable
        String y,

        @Doc("Values of the other variables, with a symbol given by its position. By default their 'usual' ones.")
        @Nullable
        Map<String, Integer> fixed,

        @Doc("[lowest, highest] of x; all by default.") @Size(min = 2, max = 2) @Nullable
        List<Integer> xRange,

        @Doc("The same for y.") @Size(min = 2, max = 2) @Nullable
        List<Integer> yRange,

        @Doc("With a finite horizon, the number of decisions already made; 0 by default.") @Range(min = 0) @Nullable
        Integer stage) {
    private static final int MOST_TICKS = 256;

    @Doc(
            "The states of a plane that the policy lists. A cell's number is its position in y times the length of x, plus its position in x.")
    record Plane(
            @Doc("The values along the first axis: at most 256, evenly spaced.")
            List<Integer> x,

            @Doc("The same along the second, or one 0 for a line.")
            List<Integer> y,

            @Doc("The distinct actions.") List<JsonNode> actions,

            @Doc("The numbers of the cells that are listed. The lists below follow this one.")
            List<Integer> cells,

            @Doc("Each cell's position in 'actions'.") List<Integer> action,

            @Doc("Each cell's value, and its other numbers, by column.") @Unbounded
            Map<String, List<Double>> numbers,

            @Doc("The cells in which the policy randomises. Their 'action' is the likeliest.")
            List<Draw> draws) {}

    @Doc("A cell in which the policy draws its action.")
    record Draw(
            @Doc("The cell's number.") int cell,
            @Doc("Its actions, the likeliest first.") List<Lookup.Option> distribution) {}

    /** Every {@code stride}th value of a variable, which is -1 for the second axis of a line. */
    private record Ticks(int variable, int first, int stride, int count) {
        int positionIn(int[] state) {
            long distance = variable < 0 ? 0 : (long) state[variable] - first;
            return distance >= 0 && distance % stride == 0 && distance / stride < count
                    ? (int) (distance / stride)
                    : -1;
        }

        List<Integer> values() {
            return IntStream.range(0, count).mapToObj(i -> first + i * stride).toList();
        }
    }

    /** The job and its model are asked for only if the policy is a function. */
    Plane cut(StoredPolicy policy, Supplier<Context> job) {
        Faults faults = new Faults();
        Grid grid = policy.grid();
        if (grid == null) {
            throw faults.at("x").fatal("This policy's states have names, not variables. Read its 'rows' instead.");
        }
        int at = Lookup.stageOf(policy, stage, faults);
        List<Outline.Axis> axes = Outline.of(policy).variables();
        Ticks across = ticks(grid.position(x, faults.at("x")), xRange, axes, faults.at("xRange"));
        Ticks up = ticks(y == null ? -1 : grid.position(y, faults.at("y")), yRange, axes, faults.at("yRange"));
        if (x.equals(y)) {
            faults.at("y").add("Both axes are " + quote(x) + ". Choose another variable, or leave 'y' out.");
        }
        int[] point = axes.stream().mapToInt(Outline.Axis::usual).toArray();
        requireNonNullElse(fixed, Map.<String, Integer>of())
                .forEach((name, value) ->
                        point[Math.max(0, grid.position(name, faults.at("fixed").at(name)))] = value);
        faults.throwIfAny();
        if (policy.function().isPresent()) {
            return computed(new AppliedFunction(job.get(), policy.function().get()), grid, at, point, across, up);
        }
        SortedMap<Long, Integer> cellOfRow =
                policy.header().box() ? byArithmetic(policy, point, across, up) : byScanning(policy, point, across, up);
        Map<JsonNode, Integer> actions = new LinkedHashMap<>();
        List<Integer> chosen = new ArrayList<>();
        Map<String, List<Double>> numbers = new LinkedHashMap<>();
        List<Draw> draws = new ArrayList<>();
        for (Map.Entry<Long, Integer> cell : cellOfRow.entrySet()) {
            long row = cell.getKey();
            Optional.ofNullable(Lookup.Option.of(policy, at, row))
                    .ifPresent(options -> draws.add(new Draw(cell.getValue(), options)));
            chosen.add(actions.computeIfAbsent(policy.action(at, row), unseen -> actions.size()));
            for (int column = 0; column < policy.header().columns().size(); column++) {
                numbers.computeIfAbsent(policy.header().columns().get(column), unseen -> new ArrayList<>())
                        .add(policy.number(at, row, column));
            }
        }
        return new Plane(
                across.values(),
                up.values(),
                List.copyOf(actions.keySet()),
                List.copyOf(cellOfRow.values()),
                chosen,
                numbers,
                draws);
    }

    /** A point that is no state of the model, or has no action, is left blank. */
    private static Plane computed(AppliedFunction function, Grid grid, int stage, int[] point, Ticks across, Ticks up) {
        Map<Object, Integer> actions = new LinkedHashMap<>();
        Map<Integer, Integer> chosen = new LinkedHashMap<>();
        for (int cell = 0; cell < across.count() * up.count(); cell++) {
            place(cell, across, up, point);
            if (IntStream.range(0, point.length)
                    .allMatch(i -> point[i] >= grid.variables().get(i).min()
                            && point[i] <= grid.variables().get(i).max())) {
                int number = cell;
                function.actionIfAny(point, stage)
                        .ifPresent(action ->
                                chosen.put(number, actions.computeIfAbsent(action, unseen -> actions.size())));
            }
        }
        return new Plane(
                across.values(),
                up.values(),
                actions.keySet().stream().map(JsonTrees::of).toList(),
                List.copyOf(chosen.keySet()),
                List.copyOf(chosen.values()),
                Map.of(),
                List.of());
    }

    private static void place(int cell, Ticks across, Ticks up, int[] point) {
        point[across.variable()] = across.first() + cell % across.count() * across.stride();
        if (up.variable() >= 0) {
            point[up.variable()] = up.first() + cell / across.count() * up.stride();
        }
    }

    private static Ticks ticks(int variable, @Nullable List<Integer> range, List<Outline.Axis> axes, Faults faults) {
        if (variable < 0) {
            return new Ticks(-1, 0, 1, 1);
        }
        Outline.Axis axis = axes.get(variable);
        int first = range == null ? axis.min() : Math.max(axis.min(), range.get(0));
        long span = (long) (range == null ? axis.max() : Math.min(axis.max(), range.get(1))) - first;
        if (span < 0) {
            throw faults.fatal("The range " + range + " holds no value of " + quote(axis.name())
                    + ". Choose one within " + axis.min() + " and " + axis.max() + ".");
        }
        int stride = (int) (span / MOST_TICKS + 1);
        return new Ticks(variable, first, stride, (int) (span / stride + 1));
    }

    private static SortedMap<Long, Integer> byArithmetic(StoredPolicy policy, int[] point, Ticks across, Ticks up) {
        SortedMap<Long, Integer> cells = new TreeMap<>();
        for (int cell = 0; cell < across.count() * up.count(); cell++) {
            place(cell, across, up, point);
            cells.put(policy.locate(point), cell);
        }
        return cells.tailMap(0L);
    }

    /** Looking the cells up would read the index at random, and most of it many times. */
    private static SortedMap<Long, Integer> byScanning(StoredPolicy policy, int[] point, Ticks across, Ticks up) {
        SortedMap<Long, Integer> cells = new TreeMap<>();
        int[] state = new int[point.length];
        for (long row = 0; row < policy.header().rows(); row++) {
            policy.readState(row, state);
            boolean inPlane = across.positionIn(state) >= 0 && up.positionIn(state) >= 0;
            for (int i = 0; inPlane && i < state.length; i++) {
                inPlane = i == across.variable() || i == up.variable() || state[i] == point[i];
            }
            if (inPlane) {
                cells.put(row, up.positionIn(state) * across.count() + across.positionIn(state));
            }
        }
        return cells;
    }
}
