package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Term;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Variable;
import dev.sojourn.model.factored.Vocabulary.Reach;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Compiles what a model reads off its states beside its dynamics: labels, measures and rules. */
final class Readings {
    /** The terms of each variable, label and measure. Where names clash, the order is that of {@link Measures}. */
    final Map<String, List<Expression>> terms = new HashMap<>();

    /** For each rule, the value of every decision. */
    final Map<String, List<Expression>> rules = new HashMap<>();

    private final Equations equations;
    private final Vocabulary vocabulary;
    private final Grid decisions;
    private final ThreadLocal<double[]> frames;
    private final Queue<Gauge> gauges = new ConcurrentLinkedQueue<>();

    Readings(Equations equations, Grid decisions) {
        this.equations = equations;
        this.vocabulary = equations.vocabulary;
        this.decisions = decisions;
        int slots = vocabulary.slots.size();
        this.frames = ThreadLocal.withInitial(() -> new double[slots]);
        List<Variable> variables = equations.states.variables();
        IntStream.range(0, variables.size())
                .filter(i ->
                        variables.get(i).symbols().isEmpty() || variables.get(i).holdsTruth())
                .forEach(i -> terms.put(variables.get(i).name(), List.of(new Expression.Slot(i, Type.NUMBER))));
    }

    Predicate<int[]> label(String name, Term term, Faults at) {
        Formula label = vocabulary.formula(term, Type.TRUTH, Reach.LABEL, at);
        terms.putIfAbsent(name, List.of(label.expression()));
        return state -> label.holds(Frames.load(state, frames.get(), 0));
    }

    /** The measure at each stage. It may not read the stage, but the decision's own move may. */
    IntFunction<ToDoubleBiFunction<int[], int[]>> measure(String name, Term term, Faults at) {
        Figure figure = new Figure(term, null, vocabulary, at);
        terms.put(name, figure.terms());
        if (Arrays.stream(figure.parts)
                .anyMatch(
                        part -> vocabulary.withNeeds(part.expression().slots()).get(vocabulary.stageSlot))) {
            at.add(
                    quote(term.text())
                            + " depends on 'stage', which a mean over time cannot. Make time a variable, or remove the measure.");
        }
        return stage -> (state, action) -> {
            Gauge gauge = requireNonNullElseGet(gauges.poll(), () -> new Gauge(equations));
            double mean = gauge.read(figure, state, action, stage);
            gauges.add(gauge);
            return mean;
        };
    }

    /** Makes the decision's own move, in continuous time. */
    void settle(int[] state, int[] action, int stage) {
        double[] frame = Frames.load(state, frames.get(), 0);
        frame[vocabulary.stageSlot] = stage;
        equations.decide(action, frame);
        equations.settle(state, frame);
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

        double read(Figure figure, int[] state, int[] action, int stage) {
            draws.enter(state);
            draws.atStage(stage);
            equations.decide(action, draws.frame);
            if (equations.events.length > 0) {
                System.arraycopy(state, 0, settled, 0, state.length);
                equations.settle(settled, draws.frame);
            }
            return figure.mean(draws);
        }
    }

    Policy rule(String name, Map<String, Term> terms, Faults at) {
        terms.keySet().forEach(decision -> decisions.position(decision, at.at(decision)));
        decisions.names().stream()
                .filter(decision -> !terms.containsKey(decision))
                .forEach(decision ->
                        at.add("Give the rule " + quote(name) + " a value for the decision " + quote(decision) + "."));
        Formula[] values = decisions.names().stream()
                .map(decision -> vocabulary.formula(
                        terms.getOrDefault(decision, new Term("0")), Type.NUMBER, Reach.STATE, at.at(decision)))
                .toArray(Formula[]::new);
        rules.put(name, Arrays.stream(values).map(Formula::expression).toList());
        return () -> {
            double[] frame = new double[vocabulary.slots.size()];
            return (simulator, seed, action) -> {
                Frames.load(simulator.state(), frame, 0)[vocabulary.stageSlot] = (double) simulator.decisions();
                for (int i = 0; i < values.length; i++) {
                    action[i] = values[i].valueFor(decisions.variables().get(i), frame);
                }
                if (!simulator.offers(action)) {
                    throw equations.refusal(
                            "rules",
                            frame,
                            "the rule " + quote(name) + " chooses " + decisions.show(action)
                                    + ", which is not allowed there. Keep it within the decisions' ranges and 'allowed'.");
                }
                return Double.NaN;
            };
        };
    }
}
