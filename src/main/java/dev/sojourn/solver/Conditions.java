package dev.sojourn.solver;

import dev.sojourn.expression.StateFormulas;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Scalars;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.CriterionCases;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Space;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectOpenCustomHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jetbrains.annotations.ApiStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** What a criterion says about the states of a model. A part means nothing if a fault was reported for it. */
public record Conditions(Predicate<int[]> target, Predicate<int[]> avoided, ToDoubleFunction<int[]> terminal) {

    private static final Conditions NONE = new Conditions(state -> false, state -> false, state -> 0);

    /** Reads the conditions. {@code faults} stands at the criterion's place in the request. */
    public static Conditions of(Model model, Criterion criterion, Limits limits, Faults faults) {
        StateFormulas formulas = new StateFormulas(model, limits);
        return new CriterionCases<Conditions>() {
            @Override
            public Conditions average() {
                return NONE;
            }

            @Override
            public Conditions discounted(Criterion.Discounted discounted) {
                return NONE;
            }

            @Override
            public Conditions finiteHorizon(Criterion.FiniteHorizon finite) {
                Faults at = faults.at("terminalValues");
                return finite.terminalValues() == null
                        ? NONE
                        : new Conditions(
                                NONE.target,
                                NONE.avoided,
                                finite.terminalValues()
                                        .fold(
                                                given -> given.fold(
                                                        byName -> byName(model, byName, at),
                                                        text -> formulas.function(text, Type.NUMBER, at)),
                                                listed -> inOrder(model, listed, at)));
            }

            @Override
            public Conditions total(Criterion.Total total) {
                return new Conditions(
                        states(formulas, total.targets(), faults.at("until")), NONE.avoided, NONE.terminal);
            }

            @Override
            public Conditions reach(Criterion.Reach reach) {
                Predicate<int[]> target = states(formulas, reach.targets(), faults.at("target"));
                return new Conditions(
                        target,
                        reach.avoided() == null ? NONE.avoided : states(formulas, reach.avoided(), faults.at("avoid")),
                        state -> reach.worth(target.test(state)));
            }
        }.apply(criterion);
    }

    /** The same, or a refusal. */
    public static Conditions of(Model model, Criterion criterion, Limits limits) {
        Faults faults = new Faults();
        Conditions conditions = of(model, criterion, limits, faults.at("criterion"));
        faults.throwIfAny();
        return conditions;
    }

    /** The states in which a run is over. */
    @ApiStatus.Internal
    public Predicate<int[]> ending() {
        return target.or(avoided);
    }

    /** An entry of a list is a state, or any text that could stand alone. */
    private static Predicate<int[]> states(
            StateFormulas formulas, Either<String, List<JsonNode>> given, Faults faults) {
        return given.fold(text -> formulas.condition(text, faults), entries -> {
            Space space = formulas.model().states();
            Set<int[]> listed = new ObjectOpenCustomHashSet<>(IntArrays.HASH_STRATEGY);
            List<Predicate<int[]>> tests = new ArrayList<>(List.of(listed::contains));
            if (entries.isEmpty()) {
                faults.add("The list is empty. Name at least one state.");
            }
            for (int i = 0; i < entries.size(); i++) {
                JsonNode entry = entries.get(i);
                if (entry.isString() && !(space instanceof Names names && names.indexOf(entry.asString()) >= 0)) {
                    tests.add(formulas.condition(entry.asString(), faults.at(i)));
                } else {
                    listed.add(space.read(entry, faults.at(i)));
                }
            }
            return state -> tests.stream().anyMatch(test -> test.test(state));
        });
    }

    private static ToDoubleFunction<int[]> byName(Model model, Map<String, Double> given, Faults faults) {
        Names names = names(model, faults);
        double[] values = new double[names.names().size()];
        given.forEach((name, value) -> values[names.read(StringNode.valueOf(name), faults.at(name))[0]] = value);
        return state -> values[state[0]];
    }

    private static ToDoubleFunction<int[]> inOrder(Model model, List<Double> given, Faults faults) {
        Scalars.hasLength(given.size(), names(model, faults).names().size(), "state", faults);
        return state -> given.get(state[0]);
    }

    private static Names names(Model model, Faults faults) {
        if (model.states() instanceof Names names) {
            return names;
        }
        throw faults.fatal(
                "The states of this model have variables, not names or an order. Give 'terminalValues' as an expression.");
    }
}
