package dev.sojourn.model.factored;

import dev.sojourn.expression.Expression;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.Factors;
import dev.sojourn.process.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The staged Bellman step of a factored model: planned when this is made, and built on demand. */
final class Blueprint {
    /** Plans are compared on their build and this many sweeps. */
    static final double SWEEPS = 60;

    private static final int POINTS_PER_ITEM = 1 << 14;

    final List<StepMatrix> steps;
    final Slices slices;
    final List<Menus> layers;

    private final Domains domains;
    private final double actions;
    private final Box states;
    private final List<PayoffTerm> terms;
    private final List<PayoffTerm> stateTerms = new ArrayList<>();
    private final List<Axis> stateAxes = new ArrayList<>();

    /** @param actions about how many a state has */
    Blueprint(Domains domains, double actions) {
        this.domains = domains;
        this.actions = actions;
        Equations equations = domains.equations;
        List<Axis> next = IntStream.range(0, equations.initial.length)
                .<Axis>mapToObj(i -> new Axis.Successor(
                        domains.formula(domains.step.next(i)),
                        domains.step.states().variables().get(i)))
                .toList();
        BitSet all = new BitSet();
        all.set(0, next.size());
        states = domains.box(all);
        steps = Ordering.of(domains, next, null, SWEEPS);
        slices = new Slices(domains, next, steps.isEmpty() ? null : steps.get(steps.size() - 1).step);
        if (Axis.size(slices.table) >= Integer.MAX_VALUE - 8) {
            throw new Domains.Unsuited("The states that follow a decision are too many to tabulate.");
        }
        terms = PayoffTerm.all(domains);
        List<Menus.Part> parts = new ArrayList<>();
        int[] strides = Axis.strides(Axis.sizes(slices.table));
        for (int i = 0; i < strides.length; i++) {
            Axis axis = slices.table.get(i);
            if (decides(axis.keys())) {
                parts.add(new Menus.Part(axis.keys(), null, axis, strides[i]));
            } else {
                stateAxes.add(axis);
            }
        }
        for (PayoffTerm term : terms) {
            if (decides(term.keys())) {
                parts.add(new Menus.Part(term.keys(), term, null, 0));
            } else {
                stateTerms.add(term);
            }
        }
        layers = Menus.layers(domains, parts, states.size(), actions);
    }

    private boolean decides(List<Expression> keys) {
        return domains.slots(keys).length() > domains.vocabulary.firstDecision;
    }

    private Stream<StepMatrix> matrices() {
        return Stream.concat(steps.stream(), terms.stream().flatMap(term -> term.steps.stream()));
    }

    double menuEntries() {
        return actions * layers.stream().mapToDouble(Menus::count).sum();
    }

    /** In nanoseconds, roughly. */
    double work() {
        return matrices().mapToDouble(Ordering::buildWork).sum()
                + 30 * (menuEntries() + states.size())
                + SWEEPS * (steps.stream().mapToDouble(Ordering::sweepWork).sum() + states.size() * actions);
    }

    double bytes() {
        double tables = steps.stream()
                        .limit(Math.max(0, steps.size() - 1))
                        .mapToDouble(matrix -> Axis.size(matrix.step.output()))
                        .sum()
                + Axis.size(slices.table);
        return matrices().mapToDouble(Ordering::bytes).sum()
                + 8 * tables
                + 12 * menuEntries()
                + 20 * slices.inner.size();
    }

    Factors build(Objective objective) {
        Resources resources = domains.resources;
        resources.reserve((long) (20 * slices.inner.size()));
        List<Factors.Factor> matrices = IntStream.range(0, steps.size())
                .mapToObj(i -> steps.get(i).build(i + 1 < steps.size() ? steps.get(i).step.columns : slices.columns))
                .toList();
        terms.forEach(term -> term.tabulate(resources));
        List<Factors.Layer> menus = layers.stream()
                .map(layer -> layer.build(slices.spread(layer.box()), objective, actions))
                .toList();
        int[] inputs = slices.inputs(domains.draws().frame);
        int[] base = bases();
        Box paying = domains.box(domains.slots(
                stateTerms.stream().flatMap(term -> term.keys().stream()).toList()));
        double[] cost = costs(paying, objective);
        boolean mayFault = steps.stream().anyMatch(matrix -> matrix.faulted)
                || layers.stream().anyMatch(layer -> layer.faulted)
                || IntStream.concat(Arrays.stream(inputs), Arrays.stream(base)).anyMatch(offset -> offset < 0)
                || Arrays.stream(cost).anyMatch(Double::isNaN);
        return new Factors(
                matrices,
                inputs,
                slices.spread(states),
                base,
                slices.spread(paying),
                cost,
                menus,
                terms.size()
                        + steps.stream()
                                .mapToInt(matrix -> matrix.longest.get())
                                .sum(),
                mayFault);
    }

    private int[] bases() {
        int[] offsets = Axis.offsets(stateAxes, slices.table);
        Axis[] axes = stateAxes.toArray(Axis[]::new);
        int[] base = new int[(int) slices.inner.size()];
        Arrays.fill(base, -1);
        forEachPoint(slices.inner, (frame, point) -> {
            int cell = Axis.cell(axes, frame);
            base[point] = cell < 0 ? -1 : offsets[cell];
        });
        return base;
    }

    private double[] costs(Box paying, Objective objective) {
        domains.resources.reserve((long) (8 * paying.size()));
        PayoffTerm[] paid = stateTerms.toArray(PayoffTerm[]::new);
        double[] cost = new double[(int) paying.size()];
        Arrays.fill(cost, Double.NaN);
        forEachPoint(paying, (frame, point) -> cost[point] = objective.signed(PayoffTerm.sum(paid, frame)));
        return cost;
    }

    @SuppressWarnings("EmptyCatch")
    private void forEachPoint(Box box, ObjIntConsumer<double[]> work) {
        int points = (int) box.size();
        domains.resources.forEach((points - 1) / POINTS_PER_ITEM + 1, item -> {
            double[] frame = domains.draws().frame;
            box.write(item * POINTS_PER_ITEM, frame);
            for (int point = item * POINTS_PER_ITEM; point < Math.min(points, (item + 1) * POINTS_PER_ITEM); point++) {
                try {
                    work.accept(frame, point);
                } catch (InvalidInputException failure) {
                    // The point keeps the mark of a failure that it began with.
                }
                box.advance(frame);
            }
        });
    }
}
