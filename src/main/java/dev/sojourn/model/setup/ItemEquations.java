package dev.sojourn.model.setup;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Span;
import dev.sojourn.expression.Trees;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Grid;
import dev.sojourn.process.Coordinate;
import dev.sojourn.process.Relaxation;
import dev.sojourn.process.StepFormulas;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The model as equations in which each item knows only whether it is being made, so that the items share nothing but the
 * action. A set-up is charged to the item that it starts and the one that it ends, and never above its true cost.
 */
final class ItemEquations {
    private final SetupProductionDefinition definition;
    private final int count;
    private final Expression action;
    private final List<Coordinate> coordinates;
    private final List<String> names;
    private final List<StepFormulas.Event> events = new ArrayList<>();
    private final List<Expression> setups = new ArrayList<>();
    private final List<Expression> running = new ArrayList<>();
    private final List<Expression> next;

    private ItemEquations(SetupProductionDefinition definition, Grid states) {
        this.definition = definition;
        this.count = definition.items().size();
        this.action = Build.slot(1 + 2 * count);
        this.coordinates = new ArrayList<>(Relaxation.coordinatesOf(states));
        this.names = new ArrayList<>(states.names());
        this.next = new ArrayList<>(List.of(action));
        IntStream.rangeClosed(1, count).mapToObj(Build::slot).forEach(next::add);
    }

    static Relaxation of(SetupProductionDefinition definition, Grid states) {
        ItemEquations equations = new ItemEquations(definition, states);
        double[] starting = IntStream.rangeClosed(0, equations.count)
                .mapToDouble(to -> to == 0 ? 0 : equations.least(to, from -> definition.setup(from, to)))
                .toArray();
        for (int item = 1; item <= equations.count; item++) {
            equations.add(item, starting);
        }
        return equations.relaxation();
    }

    /** The least of a figure over the other modes. */
    private double least(int mode, IntToDoubleFunction figure) {
        return IntStream.rangeClosed(0, count)
                .filter(other -> other != mode)
                .mapToDouble(figure)
                .min()
                .orElseThrow();
    }

    private void add(int mode, double[] starting) {
        SetupProductionDefinition.Item item = definition.items().get(mode - 1);
        Expression stock = Build.slot(mode);
        Expression wasMade = Build.slot(count + mode);
        Expression isMade = Build.equal(action, Build.number(mode));
        Expression zero = Build.number(0);
        double ending = least(mode, to -> definition.setup(mode, to) - starting[to]);
        coordinates.add(Coordinate.whether(0, mode));
        names.add("mode == " + mode);
        next.add(isMade);
        setups.add(Build.choice(
                isMade,
                Build.choice(wasMade, zero, Build.number(starting[mode])),
                Build.choice(wasMade, Build.number(ending), zero)));
        Expression size = Trees.apply(
                Operator.POW,
                Trees.apply(Operator.ABS, stock),
                Build.number(requireNonNullElse(item.costExponent(), 1)));
        running.add(Build.times(
                size,
                Build.choice(
                        Build.less(stock, zero), Build.number(item.backlogCost()), Build.number(item.holdingCost()))));
        running.add(Build.times(wasMade, Build.number(requireNonNullElse(item.runningCost(), 0.0))));
        double[] rates = item.orderRates();
        IntStream.range(0, rates.length)
                .filter(k -> rates[k] > 0)
                .forEach(k -> move(mode, Build.number(rates[k]), -1 - k, item));
        move(mode, Build.times(wasMade, Build.number(item.productionRate())), item.lot(), item);
    }

    private void move(int mode, Expression rate, int change, SetupProductionDefinition.Item item) {
        Expression wanted = Build.plus(Build.slot(mode), Build.number(change));
        Expression reached = Build.max(Build.number(item.minStock()), Build.min(Build.number(item.maxStock()), wanted));
        events.add(new StepFormulas.Event(rate, Build.number(0), Map.of(mode, reached)));
    }

    private Relaxation relaxation() {
        names.addAll(List.of("action", "stage"));
        Span[] spans = Stream.concat(
                        coordinates.stream().map(one -> Span.of(one.min(), one.min() + (one.size() - 1.0))),
                        Stream.of(Span.of(0, count), Span.of(0, Criterion.MOST_STAGES)))
                .toArray(Span[]::new);
        return new Relaxation(
                new StepFormulas(
                        List.of(Build.number(0)),
                        List.of(Build.number(count)),
                        Expression.Literal.TRUE,
                        List.of(),
                        Build.all(setups, Build::plus),
                        Build.all(running, Build::plus),
                        next,
                        events,
                        Map.of(),
                        Map.of(),
                        names,
                        spans::clone),
                coordinates);
    }
}
