package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Source;
import dev.sojourn.process.Tails;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** The model of a {@link FactoredDefinition}: its equations, with its labels, measures and rules. */
final class Factored implements EnumerableModel {
    private final FactoredDefinition definition;
    private final Equations equations;
    private final Space actions;
    private final Faults place;
    private final int stage;
    private final Map<String, Predicate<int[]>> labels;
    private final Readings readings;
    private final List<String> warnings;
    private final Map<String, IntFunction<ToDoubleBiFunction<int[], int[]>>> measures;
    private final Map<String, Policy> rules;

    /** @param expanded the definition with its indexed entries written out */
    Factored(FactoredDefinition definition, FactoredDefinition expanded, Equations equations, Faults faults) {
        this.definition = definition;
        this.equations = equations;
        this.place = faults;
        this.stage = 0;
        Grid decisions = new Grid(FactoredDefinition.orNone(expanded.decisions()).entrySet().stream()
                .map(entry -> entry.getValue().values() == null
                        ? Variable.of(entry.getKey(), -Integer.MAX_VALUE, Integer.MAX_VALUE)
                        : Variable.symbolic(
                                entry.getKey(), requireNonNull(entry.getValue().values())))
                .toList());
        this.actions = decisions.dimension() == 0 ? new Names(List.of("none")) : decisions;
        this.readings = new Readings(equations, decisions);
        this.labels = each(expanded.labels(), faults.at("labels"), readings::label);
        this.measures = each(expanded.measures(), faults.at("measures"), readings::measure);
        this.rules = each(expanded.rules(), faults.at("rules"), readings::rule);
        if (changesByStage() && !fillsItsSpace()) {
            faults.at("reachableOnly").add("Which states can be reached changes with 'stage'. Remove 'reachableOnly'.");
        }
        faults.throwIfAny();
        this.warnings = new Cautions(equations).all(expanded);
    }

    private Factored(Factored first, int stage) {
        this.definition = first.definition;
        this.equations = first.equations;
        this.place = first.place;
        this.stage = stage;
        this.actions = first.actions;
        this.readings = first.readings;
        this.warnings = first.warnings;
        this.labels = first.labels;
        this.measures = first.measures;
        this.rules = first.rules;
    }

    @FunctionalInterface
    private interface Reader<T, R> {
        R read(String name, T given, Faults at);
    }

    private static <T, R> Map<String, R> each(@Nullable Map<String, T> given, Faults faults, Reader<T, R> reader) {
        Map<String, R> all = new LinkedHashMap<>();
        FactoredDefinition.orNone(given)
                .forEach((name, entry) -> all.put(name, reader.read(name, entry, faults.at(name))));
        return all;
    }

    /** The model with all that its equations offer beside its lister. */
    DecisionProcess process() {
        Limits limits = equations.vocabulary.limits;
        Source source = Source.PLAIN.withConstants((constants, faults) ->
                definition.with(constants, faults).build(place.alone(), limits, OptionalDouble.empty()));
        if (changesByStage()) {
            source = source.withStages(other -> new Factored(this, other).process());
        }
        if (equations.random.length > 0) {
            source = source.withTails(new Tails(
                    tail -> definition.build(place.alone(), limits, OptionalDouble.of(tail)),
                    tail -> new TailEffect(equations).of(tail)));
        }
        FactoredStep step =
                new FactoredStep(definition, equations, stage, equations.states, equations.payoff.terms(), readings);
        return DecisionProcess.of(this)
                .moving(plain -> plain.dynamics().factorised(step))
                .from(source);
    }

    private boolean changesByStage() {
        return equations.vocabulary.readsStage;
    }

    @Override
    public void check(Criterion criterion, Faults faults) {
        if (changesByStage() && !criterion.hasHorizon()) {
            faults.add(
                    "The model reads 'stage', which only a horizon has. Use 'finite-horizon', or make time a variable.");
        }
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
        return new FactoredLister(equations, actions.dimension(), stage);
    }

    @Override
    public Simulator simulator() {
        return new FactoredSimulator(this, equations);
    }

    @Override
    public List<String> warnings() {
        return warnings;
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
        Map<String, ToDoubleBiFunction<int[], int[]>> now = new LinkedHashMap<>();
        measures.forEach((name, byStage) -> now.put(name, byStage.apply(stage)));
        return Collections.unmodifiableMap(now);
    }

    @Override
    public boolean movesAtOnce() {
        return time() == Time.CONTINUOUS && equations.move.values.length > 0;
    }

    @Override
    public void settle(int[] state, int[] action) {
        if (movesAtOnce()) {
            readings.settle(state, action, stage);
        }
    }

    @Override
    public Map<String, Policy> rules() {
        return Collections.unmodifiableMap(rules);
    }
}
