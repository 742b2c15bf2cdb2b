package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.expression.Type;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.Factorisation;
import dev.sojourn.process.Payoff;
import dev.sojourn.process.Resources;
import dev.sojourn.process.StepFormulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One Bellman step of a factored model, as expression trees.
 *
 * @param states the model's own, or a box within them to which every successor is moved
 * @param payoff the terms of a sum
 * @param readings the terms of each name that a payoff may weigh, and the rules
 */
record FactoredStep(
        FactoredDefinition definition,
        Equations equations,
        int stage,
        Grid states,
        List<Expression> payoff,
        Readings readings)
        implements Factorisation {
    @Override
    public Structure structure(Resources resources) {
        return Analysis.of(this, resources);
    }

    @Override
    public Factorisation paying(Payoff other) {
        List<Expression> terms = new ArrayList<>(other.own() ? payoff : List.of());
        other.weights()
                .forEach((name, weight) -> requireNonNull(readings.terms.get(name), name).stream()
                        .filter(term -> weight != 0)
                        .map(term -> term.type() == Type.TRUTH
                                ? Trees.apply(
                                        Operator.IF, term, Expression.Literal.of(weight), Expression.Literal.of(0))
                                : Trees.apply(Operator.MULTIPLY, Expression.Literal.of(weight), term))
                        .forEach(terms::add));
        return new FactoredStep(definition, equations, stage, states, terms, readings);
    }

    @Override
    public Factorisation within(Grid box) {
        return new FactoredStep(definition, equations, stage, box, payoff, readings);
    }

    @Override
    public StepFormulas formulas() {

        return new StepFormulas(
                trees(equations.lowest),
                trees(equations.highest),
                equations.allowed == null ? Expression.Literal.TRUE : equations.allowed.expression(),
                Arrays.stream(equations.random)
                        .map(random -> new StepFormulas.Draw(trees(random.inputs), frame -> {
                            RandomVariable.Support support = random.support(frame);
                            return new StepFormulas.Distribution(support.values(), support.chances(), support.sums());
                        }))
                        .toList(),
                Build.all(payoff, Build::plus),
                Build.all(equations.payoffRate.terms(), Build::plus),
                IntStream.range(0, states.dimension()).mapToObj(this::next).toList(),
                Arrays.stream(equations.events)
                        .map(event -> new StepFormulas.Event(
                                event.rate().expression(),
                                Build.all(event.payoff().terms(), Build::plus),
                                event.move().changes()))
                        .toList(),
                equations.vocabulary.named,
                readings.rules,
                equations.vocabulary.slots,
                () -> new Spans(equations, states).slots);
    }

    private static List<Expression> trees(Formula[] formulas) {
        return Arrays.stream(formulas).map(Formula::expression).toList();
    }

    /** The new value of the variable at a position. */
    Expression next(int position) {
        Variable whole = equations.states.variables().get(position);
        Variable kept = states.variables().get(position);
        Expression next = equations.move.next(position);
        if (next.equals(new Expression.Slot(position, Type.NUMBER))) {
            return next;
        }
        next = kept.min() > whole.min() ? Trees.apply(Operator.MAX, next, Expression.Literal.of(kept.min())) : next;
        return kept.max() < whole.max() ? Trees.apply(Operator.MIN, next, Expression.Literal.of(kept.max())) : next;
    }

    @Override
    public Optional<String> withinRange(String decision, String expression) {
        FactoredDefinition.DecisionVariable range =
                FactoredDefinition.orNone(definition.decisions()).get(decision);
        return definition.allowed() != null || range == null || range.min() == null || range.max() == null
                ? Optional.empty()
                : Optional.of(
                        "max(" + range.min().text() + ", min(" + range.max().text() + ", " + expression + "))");
    }
}
