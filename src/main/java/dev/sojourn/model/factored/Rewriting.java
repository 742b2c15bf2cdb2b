package dev.sojourn.model.factored;

import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Term;
import dev.sojourn.mdp.EnumerableModel;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Changes to a definition, made in its own language, so that the result keeps the structure that makes it fast. */
record Rewriting(FactoredDefinition definition, Limits limits, OptionalDouble tail) {
    Optional<EnumerableModel> paying(double own, Map<String, Double> weights) {
        if (definition.events() != null || Boolean.TRUE.equals(definition.reachableOnly())) {
            return Optional.empty();
        }
        Term payoff = definition.hasRewards() ? definition.reward() : definition.cost();
        StringBuilder sum = new StringBuilder("0").append(payoff == null ? "" : times(own, payoff.text()));
        for (Map.Entry<String, Double> weight : weights.entrySet()) {
            Optional<String> measure = asNumber(weight.getKey());
            if (measure.isEmpty()) {
                return Optional.empty();
            }
            sum.append(times(weight.getValue(), measure.get()));
        }
        return build(sum.toString());
    }

    private static String times(double weight, String text) {
        return weight == 0 ? "" : (weight < 0 ? " - " : " + ") + Math.abs(weight) + " * (" + text + ")";
    }

    /** A measure may be a condition, which counts as 1 where it holds. */
    private Optional<String> asNumber(String name) {
        Term term = FactoredDefinition.orNone(definition.measures()).get(name);
        if (term == null) {
            term = definition.variables().containsKey(name)
                    ? new Term(name)
                    : FactoredDefinition.orNone(definition.labels()).get(name);
        }
        return term == null
                ? Optional.empty()
                : Stream.of(term.text(), "(" + term.text() + ") ? 1 : 0")
                        .filter(text -> build("0" + times(1, text)).isPresent())
                        .findFirst();
    }

    private Optional<EnumerableModel> build(String payoff) {
        FactoredDefinition d = definition;
        Term term = new Term(payoff);
        try {
            return Optional.of(new FactoredDefinition(
                            d.name(),
                            d.constants(),
                            d.variables(),
                            d.decisions(),
                            d.allowed(),
                            d.random(),
                            d.hasRewards() ? null : term,
                            d.hasRewards() ? term : null,
                            d.next(),
                            null,
                            null,
                            null,
                            d.labels(),
                            null,
                            null,
                            null)
                    .build(new Faults(), limits, tail));
        } catch (InvalidInputException unwritable) {
            return Optional.empty();
        }
    }

    Optional<String> withinRange(String decision, String expression) {
        FactoredDefinition.DecisionVariable range =
                FactoredDefinition.orNone(definition.decisions()).get(decision);
        return definition.allowed() != null || range == null || range.min() == null || range.max() == null
                ? Optional.empty()
                : Optional.of(
                        "max(" + range.min().text() + ", min(" + range.max().text() + ", " + expression + "))");
    }
}
