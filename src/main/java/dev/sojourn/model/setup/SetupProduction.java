package dev.sojourn.model.setup;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Preparation;
import dev.sojourn.mdp.Review;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Variable;
import dev.sojourn.model.setup.SetupProductionDefinition.Boundary;
import dev.sojourn.model.setup.SetupProductionDefinition.Item;
import dev.sojourn.process.Relaxation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dynamics of a {@link SetupProductionDefinition}. The mode is the first variable, so that rows repeat along the stocks. */
final class SetupProduction implements EnumerableModel, Relaxation.Offered {
    final SetupProductionDefinition definition;
    private final Item[] items;
    private final double[][] orderRates;
    private final Variable[] stocks;
    private final @Nullable Beyond beyond;
    private final boolean switches;
    private final Grid states;
    private final Names actions;

    /** The value of a stock outside the limits, at which the process then ends. */
    @FunctionalInterface
    interface Beyond {
        double value(int stock, int mode);
    }

    /** Stock stops at its limits if {@code beyond} is null, and the mode never changes unless {@code switches}. */
    SetupProduction(
            SetupProductionDefinition definition, List<Variable> stocks, @Nullable Beyond beyond, boolean switches) {
        this.definition = definition;
        this.items = definition.items().toArray(Item[]::new);
        this.orderRates = definition.items().stream().map(Item::orderRates).toArray(double[][]::new);
        this.stocks = stocks.toArray(Variable[]::new);
        this.beyond = beyond;
        this.switches = switches;
        this.states = new Grid(Stream.concat(Stream.of(Variable.of("mode", 0, items.length)), stocks.stream())
                .toList());
        this.actions = new Names(IntStream.rangeClosed(0, items.length)
                .mapToObj(i -> i == 0 ? "idle" : "produce-" + i)
                .toList());
    }

    SetupProduction neverSwitching() {
        return new SetupProduction(definition, List.of(stocks), beyond, false);
    }

    /** The model of the one item on another range, with given values outside it. */
    SetupProduction within(int lowest, int highest, Beyond outside) {
        return new SetupProduction(definition, List.of(Variable.of(stocks[0].name(), lowest, highest)), outside, true);
    }

    @Override
    public Objective objective() {
        return Objective.MINIMISE;
    }

    @Override
    public Time time() {
        return Time.CONTINUOUS;
    }

    @Override
    public Space states() {
        return states;
    }

    @Override
    public Space actions() {
        return actions;
    }

    @Override
    public int[] initialState() {
        return new int[states.dimension()];
    }

    @Override
    public boolean canEnd() {
        return beyond != null;
    }

    @Override
    public void check(Criterion criterion, Faults faults) {
        Boundary boundary = requireNonNullElse(definition.boundary(), Boundary.CLAMP);
        if (boundary != Boundary.CLAMP && !Meaning.of(criterion).discounts()) {
            faults.add("The boundary " + quote(Union.tagOf(boundary))
                    + " puts a value on leaving the limits, which needs the" + " criterion 'discounted', not "
                    + quote(criterion.type()) + ". Give it a 'rate', or use the boundary 'clamp'.");
        }
    }

    @Override
    public Lister lister() {
        int[] action = new int[1];
        return (state, sink) -> {
            int mode = state[0];
            double cost = 0;
            for (int i = 0; i < items.length; i++) {
                cost += items[i].stockCost(state[i + 1]);
            }
            for (action[0] = 0; action[0] <= items.length; action[0]++) {
                if ((switches || action[0] == mode) && sink.choice(action)) {
                    sink.payoff(definition.setup(mode, action[0]));
                    sink.payoffRate(cost);
                    state[0] = action[0];
                    listEvents(state, sink);
                    state[0] = mode;
                }
            }
        };
    }

    private void listEvents(int[] state, ChoiceSink sink) {
        for (int i = 0; i < items.length; i++) {
            for (int size = 1; size <= orderRates[i].length; size++) {
                move(state, i, -size, orderRates[i][size - 1], sink);
            }
        }
        if (state[0] > 0) {
            Item made = items[state[0] - 1];
            sink.payoffRate(made.runningCost() == null ? 0 : made.runningCost());
            move(state, state[0] - 1, made.lot(), made.productionRate(), sink);
        }
    }

    private void move(int[] state, int item, int change, double rate, ChoiceSink sink) {
        int wanted = state[item + 1] + change;
        int reached = Math.max(stocks[item].min(), Math.min(stocks[item].max(), wanted));
        if (reached == wanted || beyond == null) {
            sink.shift(state, item + 1, reached - state[item + 1], rate);
        } else {
            sink.end(rate);
            sink.payoffRate(rate * beyond.value(wanted, state[0]));
        }
    }

    @Override
    public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
        Map<String, ToDoubleBiFunction<int[], int[]>> measures =
                new LinkedHashMap<>(Map.of("mode", (state, action) -> action[0]));
        IntStream.rangeClosed(0, items.length)
                .forEach(mode -> measures.put(actions.names().get(mode), (state, action) -> action[0] == mode ? 1 : 0));
        return measures;
    }

    @Override
    public boolean movesAtOnce() {
        return true;
    }

    @Override
    public void settle(int[] state, int[] action) {
        state[0] = action[0];
    }

    @Override
    public List<String> warnings() {
        return Switching.warnings(definition);
    }

    @Override
    public Preparation prepare(Criterion criterion, Preparation.Valuer valuer) {
        return items.length == 1 && Meaning.of(criterion).discounts()
                ? new OneItem(this, valuer).prepare()
                : EnumerableModel.super.prepare(criterion, valuer);
    }

    @Override
    public void review(Review review) {
        new Switching(definition, review).report();
    }

    /** A value beyond the limits ends the process for all items at once, which no item could tell by itself. */
    @Override
    public Optional<Relaxation> relaxation() {
        return beyond == null ? Optional.of(ItemEquations.of(definition, states)) : Optional.empty();
    }
}
