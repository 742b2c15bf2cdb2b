package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Term;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Variable;
import dev.sojourn.mdp.internal.Tailed;
import dev.sojourn.model.factored.Vocabulary.Reach;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;

/** The model of a {@link FactoredDefinition}: its equations, with its labels, measures and rules. */
final class Factored implements Tailed {
    private final FactoredDefinition definition;
    private final Equations equations;
    private final Space actions;
    private final Faults place;
    private final Map<String, Predicate<int[]>> labels = new LinkedHashMap<>();
    private final Map<String, ToDoubleBiFunction<int[], int[]>> measures = new LinkedHashMap<>();
    private final Map<String, Policy> rules = new LinkedHashMap<>();

    Factored(FactoredDefinition definition, Equations equations, Vocabulary vocabulary, Faults faults) {
        this.definition = definition;
        this.place = faults;
        this.equations = equations;
        Grid decisions = new Grid(vocabulary.slots.subList(vocabulary.firstDecision, vocabulary.firstRandom).stream()
                .map(name -> Variable.of(name, -Integer.MAX_VALUE, Integer.MAX_VALUE))
                .toList());
        this.actions = decisions.dimension() == 0 ? new Names(List.of("none")) : decisions;

        int slots = vocabulary.slots.size();
        ThreadLocal<double[]> frames = ThreadLocal.withInitial(() -> new double[slots]);
        FactoredDefinition.orNone(definition.labels()).forEach((name, term) -> {
            Formula label = vocabulary.formula(
                    term, Type.TRUTH, Reach.STATE, faults.at("labels").at(name));
            labels.put(name, state -> label.holds(Frames.load(state, frames.get(), 0)));
        });
        Queue<Gauge> gauges = new ConcurrentLinkedQueue<>();
        FactoredDefinition.orNone(definition.measures()).forEach((name, term) -> {
            Figure figure =
                    new Figure(term, null, vocabulary, faults.at("measures").at(name));
            measures.put(name, (state, action) -> {
                Gauge gauge = requireNonNullElseGet(gauges.poll(), () -> new Gauge(equations));
                double mean = gauge.read(figure, state, action);
                gauges.add(gauge);
                return mean;
            });
        });
        FactoredDefinition.orNone(definition.rules())
                .forEach((name, terms) -> rules.put(
                        name, rule(name, terms, decisions, faults.at("rules").at(name))));
        faults.throwIfAny();
    }

    /** Scratch space for a measure, which in continuous time is read where the time is spent: after the decision's move. */
    private static final class Gauge {
        private final Equations equations;
        private final Draws draws;
        private final int[] settled;

        Gauge(Equations equations) {
            this.equations = equations;
            this.draws = new Draws(equations);
            this.settled = new int[equations.initial.length];
        }

        double read(Figure figure, int[] state, int[] action) {
            draws.enter(state);
            equations.decide(action, draws.frame);
            if (equations.events.length > 0) {
                System.arraycopy(state, 0, settled, 0, state.length);
                equations.settle(settled, draws.frame);
            }
            return figure.mean(draws);
        }
    }

    private Policy rule(String name, Map<String, Term> terms, Grid decisions, Faults at) {
        terms.keySet().forEach(decision -> decisions.position(decision, at.at(decision)));
        decisions.names().stream()
                .filter(decision -> !terms.containsKey(decision))
                .forEach(decision ->
                        at.add("Give the rule " + quote(name) + " a value for the decision " + quote(decision) + "."));
        Formula[] values = decisions.names().stream()
                .map(decision -> equations.vocabulary.formula(
                        terms.getOrDefault(decision, new Term("0")), Type.NUMBER, Reach.STATE, at.at(decision)))
                .toArray(Formula[]::new);
        return () -> {
            double[] frame = new double[equations.initial.length];
            return (simulator, luck, action) -> {
                Frames.load(simulator.state(), frame, 0);
                for (int i = 0; i < values.length; i++) {
                    action[i] = values[i].whole(frame);
                }
                if (!simulator.offers(action)) {
                    throw equations.refusal(
                            "rules",
                            frame,
                            "the rule " + quote(name) + " chooses " + actions.show(action)
                                    + ", which is not allowed there. Keep it within the decisions' ranges and 'allowed'.");
                }
                return Double.NaN;
            };
        };
    }

    @Override
    public EnumerableModel cutAt(double tail) {
        return equations.random.length == 0
                ? this
                : definition.build(place.alone(), equations.vocabulary.limits, OptionalDouble.of(tail));
    }

    @Override
    public Cut cut(double tail) {
        return new TailEffect(equations).of(tail);
    }

    @Override
    public Objective objective() {
        return definition.hasRewards() ? Objective.MAXIMISE : Objective.MINIMISE;
    }

    @Override
    public Time time() {
        return equations.events.length == 0 ? Time.DISCRETE : Time.CONTINUOUS;
    }

    @Override
    public Space states() {
        return equations.states;
    }

    @Override
    public Space actions() {
        return actions;
    }

    @Override
    public int[] initialState() {
        return equations.initial.clone();
    }

    @Override
    public boolean fillsItsSpace() {
        return !Boolean.TRUE.equals(definition.reachableOnly());
    }

    @Override
    public Lister lister() {
        return new FactoredLister(equations, actions.dimension());
    }

    @Override
    public Simulator simulator() {
        return new FactoredSimulator(this, equations);
    }

    @Override
    public Map<String, Double> constants() {
        return Collections.unmodifiableMap(equations.vocabulary.numbers());
    }

    @Override
    public Map<String, Predicate<int[]>> labels() {
        return Collections.unmodifiableMap(labels);
    }

    @Override
    public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
        return Collections.unmodifiableMap(measures);
    }

    @Override
    public Map<String, Policy> rules() {
        return Collections.unmodifiableMap(rules);
    }
}
