package dev.sojourn.testing;

import dev.sojourn.engine.BoxIndex;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Time;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.Conditions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * The truth about a small model, as a linear program over how often each action is taken. It reads nothing but the model's
 * lister, and shares no code with the solvers.
 */
public final class OccupationLp {
    private final Criterion criterion;
    private final Meaning meaning;
    private final EnumerableModel model;
    private final Conditions conditions;
    private final BoxIndex index;
    private final int stages;
    private final List<Choice> choices = new ArrayList<>();

    /**
     * One decision, with all that follows it until the next.
     *
     * @param length how long it lasts, discounted
     * @param next the chance of each successor, discounted
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Choice(
            int stage, int state, int[] point, int[] action, double payoff, double length, double[] next) {}

    /** A limit on the figure that {@code measure} gives each choice. */
    public record Bound(String measure, double least, double most) {}

    public OccupationLp(EnumerableModel model, Criterion criterion) {
        this.model = model;
        this.criterion = criterion;
        this.meaning = Meaning.of(criterion);
        this.conditions = Conditions.of(model, criterion, Limits.DEFAULT);
        this.index = new BoxIndex(model.states());
        this.stages = Math.max(1, criterion.stages());
        for (int stage = 0; stage < stages; stage++) {
            for (int state = 0; state < index.size(); state++) {
                if (!conditions.ending().test(point(state))) {
                    list(stage, state);
                }
            }
        }
    }

    public int[] point(int state) {
        int[] point = new int[model.states().dimension()];
        index.read(state, point);
        return point;
    }

    public List<Choice> choices() {
        return choices;
    }

    public int start() {
        return index.indexOf(model.initialState());
    }

    private void list(int stage, int state) {
        @SuppressWarnings("ArrayRecordComponent")
        record Listed(int[] action, double[] sums, double[] weights) {}
        List<Listed> all = new ArrayList<>();
        DecisionProcess.of(model).atStage(stage).lister().list(point(state), new ChoiceSink() {
            private Listed last;

            @Override
            public boolean choice(int[] action) {
                last = new Listed(action.clone(), new double[] {0, 0, 1}, new double[index.size()]);
                return all.add(last);
            }

            @Override
            public void payoff(double amount) {
                last.sums[0] += amount;
            }

            @Override
            public void payoffRate(double rate) {
                last.sums[1] += rate;
            }

            @Override
            public void duration(double time) {
                last.sums[2] = time;
            }

            @Override
            public void to(int[] successor, double weight) {
                if (weight > 0) {
                    last.weights[index.indexOf(successor)] += weight;
                }
            }
        });
        double rate = meaning.discountRate();
        for (Listed one : all) {
            double total = Arrays.stream(one.weights).sum();
            double duration = one.sums[2];
            boolean races = model.time() == Time.CONTINUOUS;
            double length = races
                    ? 1 / (total + rate)
                    : model.time() == Time.DISCRETE || rate == 0 ? duration : -Math.expm1(-rate * duration) / rate;
            double kept = (races ? total / (total + rate) : Math.exp(-rate * duration)) * meaning.discountPerDecision();
            choices.add(new Choice(
                    stage,
                    state,
                    point(state),
                    one.action,
                    meaning.isProbability() ? 0 : one.sums[0] + one.sums[1] * length,
                    length,
                    Arrays.stream(one.weights)
                            .map(weight -> kept * weight / total)
                            .toArray()));
        }
    }

    /** What a choice adds to the value, with what the states at the end of the run are worth. */
    public double worth(Choice choice) {
        return choice.payoff
                + IntStream.range(0, index.size())
                        .filter(next -> isLast(choice, next))
                        .mapToDouble(next ->
                                choice.next[next] * conditions.terminal().applyAsDouble(point(next)))
                        .sum();
    }

    public boolean isLast(Choice choice, int next) {
        return choice.stage + 1 == criterion.stages() || conditions.ending().test(point(next));
    }

    public double measure(String name, Choice choice) {
        return choice.length
                * Measures.of(DecisionProcess.of(model).atStage(choice.stage))
                        .get(name)
                        .applyAsDouble(choice.point, choice.action);
    }

    /** The best value from the start; NaN if no policy keeps the bounds, and infinite if there is no best. */
    public double optimum(Predicate<Choice> allowed, List<Bound> bounds) {
        return best(0, start(), this::worth, criterion.objective(model), allowed, bounds);
    }

    public double best(
            int stage,
            int start,
            ToDoubleFunction<Choice> figure,
            Objective sense,
            Predicate<Choice> allowed,
            List<Bound> bounds) {
        if (conditions.ending().test(point(start))) {
            return bounds.stream().allMatch(bound -> bound.least <= 0 && bound.most >= 0)
                    ? conditions.terminal().applyAsDouble(point(start))
                    : Double.NaN;
        }
        ExpressionsBasedModel program = new ExpressionsBasedModel();
        Map<Integer, Map<Variable, Double>> flows = new TreeMap<>();
        Map<Integer, Map<Variable, Double>> transients = new TreeMap<>();
        IdentityHashMap<Choice, Variable> taken = new IdentityHashMap<>();
        for (Choice choice : usable(start, allowed)) {
            Variable often = program.addVariable().lower(0).weight(sense.signed(figure.applyAsDouble(choice)));
            taken.put(choice, often);
            balance(flows, choice, often);
            if (meaning.averages()) {
                // Kallenberg's second set of variables carries the start to the classes in which the time is spent.
                balance(transients, choice, program.addVariable().lower(0));
                transients.get(choice.state).merge(often, choice.length, Double::sum);
            }
        }
        int source = stage * index.size() + start;
        if (!flows.containsKey(source)) {
            return Double.NaN;
        }
        flows.forEach((node, terms) -> {
            double supply = node == source && !meaning.averages() ? 1 : 0;
            // Where only the chance of arriving counts, a run may stay away for ever.
            boolean mayStay = meaning.isProbability() && meaning.untilTarget();
            constrain(program, terms, mayStay ? -1e9 : supply, supply);
        });
        transients.forEach((node, terms) -> constrain(program, terms, node == source ? 1 : 0, node == source ? 1 : 0));
        for (Bound bound : bounds) {
            Map<Variable, Double> terms = new HashMap<>();
            taken.forEach((choice, often) -> terms.put(often, measure(bound.measure, choice)));
            constrain(program, terms, bound.least, bound.most);
        }
        Optimisation.Result result = program.minimise();
        return result.getState() == Optimisation.State.UNBOUNDED
                ? sense.signed(Double.NEGATIVE_INFINITY)
                : result.getState().isOptimal() ? sense.signed(result.getValue()) : Double.NaN;
    }

    private static void constrain(
            ExpressionsBasedModel program, Map<Variable, Double> terms, double least, double most) {
        Expression sum = program.addExpression();
        terms.forEach((variable, factor) -> sum.set(variable, Math.abs(factor) < 1e-13 ? 0 : factor));
        sum.lower(least <= -1e9 ? null : (Double) least).upper(most >= 1e9 ? null : (Double) most);
    }

    private void balance(Map<Integer, Map<Variable, Double>> flows, Choice choice, Variable often) {
        int later = criterion.hasHorizon() ? choice.stage + 1 : 0;
        flows.computeIfAbsent(choice.stage * index.size() + choice.state, node -> new HashMap<>())
                .merge(often, 1.0, Double::sum);
        for (int next = 0; next < index.size(); next++) {
            if (choice.next[next] > 0 && !isLast(choice, next)) {
                flows.computeIfAbsent(later * index.size() + next, node -> new HashMap<>())
                        .merge(often, -choice.next[next], Double::sum);
            }
        }
    }

    /** Under a total, flow can circle where no run goes. So only those choices count that a run can take and still arrive. */
    private List<Choice> usable(int start, Predicate<Choice> allowed) {
        List<Choice> kept = choices.stream().filter(allowed).toList();
        if (!meaning.untilTarget() || meaning.isProbability()) {
            return kept;
        }
        for (int round = 0; round < index.size(); round++) {
            BitSet arriving = new BitSet();
            IntStream.range(0, index.size())
                    .filter(state -> conditions.ending().test(point(state)))
                    .forEach(arriving::set);
            for (int step = 0; step < index.size(); step++) {
                kept.stream()
                        .filter(choice -> successors(choice).anyMatch(arriving::get))
                        .forEach(choice -> arriving.set(choice.state));
            }
            kept = kept.stream()
                    .filter(choice ->
                            arriving.get(choice.state) && successors(choice).allMatch(arriving::get))
                    .toList();
        }
        BitSet reached = new BitSet();
        reached.set(start);
        for (int step = 0; step < index.size(); step++) {
            kept.stream()
                    .filter(choice -> reached.get(choice.state))
                    .flatMapToInt(this::successors)
                    .forEach(reached::set);
        }
        return kept.stream().filter(choice -> reached.get(choice.state)).toList();
    }

    private IntStream successors(Choice choice) {
        return IntStream.range(0, index.size()).filter(next -> choice.next[next] > 0);
    }
}
