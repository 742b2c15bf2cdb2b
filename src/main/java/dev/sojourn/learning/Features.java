package dev.sojourn.learning;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.StepFormulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a network may be shown of a state. Beside the variables, that is whatever the model's author found worth writing down:
 * its named expressions, and the parts of its formulas that read the state alone. Each reads a {@link Form}'s frame.
 */
record Features(List<String> names, List<Expression> values) {
    static final String OF_THE_RULE = "the rule's ";

    private static final int MOST_DERIVED = 24;
    private static final int MOST_NODES = 400;
    private static final int MOST_INDICATORS = 16;
    private static final int LARGEST_RANKED = 12;

    /** Leaves out those that the pilot runs show to be fixed, or to repeat an earlier one. */
    static Features of(Model model, Criterion criterion, Pilot pilot, Recipe recipe) {
        List<Variable> variables = model.states().variables();
        int stageSlot = variables.size() + model.actions().dimension();
        Map<String, Expression> all = new LinkedHashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            Variable variable = variables.get(i);
            boolean named = variable.size() > 2
                    && variable.size() <= MOST_INDICATORS
                    && (!variable.symbols().isEmpty()
                            || (model.actions() instanceof Names
                                    && pilot.echo(0).equals(OptionalInt.of(i))));
            for (int value = 0; value < (named ? variable.size() : 1); value++) {
                all.put(
                        named ? variable.name() + " is " + (variable.min() + value) : variable.name(),
                        named
                                ? Build.equal(Build.slot(i), Build.number(variable.min() + value))
                                : recipe.busy() && variable.min() >= 0
                                        ? Trees.apply(Operator.SQRT, Build.slot(i))
                                        : Build.slot(i));
            }
        }
        if (criterion.hasHorizon()) {
            all.put("the stage", Build.slot(stageSlot));
            all.put("the last stage", Build.equal(Build.slot(stageSlot), Build.number(criterion.stages() - 1)));
        }
        for (int i = 0; recipe.corrects() && i < model.actions().dimension(); i++) {
            all.put(OF_THE_RULE + model.actions().variables().get(i).name(), Build.slot(variables.size() + i));
        }
        Set<String> kept = new HashSet<>(all.keySet());
        Map<String, Expression> derived = new LinkedHashMap<>();
        StepFormulas.of(model)
                .ifPresent(formulas -> formulas.named().forEach((name, value) -> {
                    if (readsStateAlone(value, formulas)) {
                        all.put(name, Form.moved(value, formulas));
                    }
                }));
        Family.among(variables.stream().map(Variable::name).toList())
                .forEach((stem, members) -> summarise(stem, members.values(), derived));
        StepFormulas.of(model).ifPresent(formulas -> parts(formulas, derived));
        Set<String> members = Family.among(List.copyOf(all.keySet())).keySet();
        all.keySet().stream()
                .filter(name -> Family.of(name)
                        .filter(one -> members.contains(one.stem()))
                        .isPresent())
                .forEach(kept::add);
        all.putAll(derived);
        return select(all, kept, pilot);
    }

    private static void summarise(String stem, Collection<Integer> positions, Map<String, Expression> into) {
        List<Expression> members = positions.stream().map(Build::slot).toList();
        into.put("the sum of " + stem + " ", Build.all(members, Build::plus));
        if (members.size() > 2) {
            into.put("the largest " + stem + " ", Build.all(members, Build::max));
            into.put("the smallest " + stem + " ", Build.all(members, Build::min));
        }
        if (members.size() > 2 && members.size() <= LARGEST_RANKED) {
            into.put("the second largest " + stem + " ", secondLargest(members));
        }
    }

    private static Expression secondLargest(List<Expression> members) {
        Expression first = Build.max(members.get(0), members.get(1));
        Expression second = Build.min(members.get(0), members.get(1));
        for (Expression member : members.subList(2, members.size())) {
            second = Build.max(second, Build.min(first, member));
            first = Build.max(first, member);
        }
        return second;
    }

    private static void parts(StepFormulas formulas, Map<String, Expression> into) {
        Stream.of(
                        List.of(formulas.payoff(), formulas.payoffRate(), formulas.allowed()),
                        formulas.random().stream()
                                .flatMap(draw -> draw.inputs().stream())
                                .toList(),
                        formulas.highest())
                .flatMap(List::stream)
                .flatMap(formula -> stateParts(formula, formulas))
                .distinct()
                .limit(10L * MOST_DERIVED)
                .forEach(part -> into.put("part " + into.size() + " ", Form.moved(part, formulas)));
    }

    private static Stream<Expression> stateParts(Expression formula, StepFormulas formulas) {
        return readsStateAlone(formula, formulas)
                ? Stream.of(formula)
                : formula.operands().stream().flatMap(operand -> stateParts(operand, formulas));
    }

    private static boolean readsStateAlone(Expression value, StepFormulas formulas) {
        return value.extent().nodes() <= MOST_NODES
                && !value.slots().isEmpty()
                && value.slots()
                        .get(formulas.firstDecision(), formulas.stageSlot())
                        .isEmpty();
    }

    private static Features select(Map<String, Expression> all, Set<String> kept, Pilot pilot) {
        Map<String, Expression> chosen = new LinkedHashMap<>();
        List<double[]> seen = new ArrayList<>();
        all.forEach((name, value) -> {
            double[] shape = pilot.standardised(value);
            if (kept.contains(name)
                    || (chosen.size() < kept.size() + MOST_DERIVED
                            && Arrays.stream(shape).anyMatch(one -> one != 0)
                            && seen.stream().noneMatch(other -> Math.abs(correlation(shape, other)) > 0.9999))) {
                chosen.put(name, value);
                seen.add(shape);
            }
        });
        return new Features(List.copyOf(chosen.keySet()), List.copyOf(chosen.values()));
    }

    private static double correlation(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum / first.length;
    }
}
