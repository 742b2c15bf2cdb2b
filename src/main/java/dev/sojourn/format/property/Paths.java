package dev.sojourn.format.property;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Token;
import dev.sojourn.expression.Tokens;
import dev.sojourn.input.Either;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads what stands between the square brackets of a property. */
record Paths(Tokens tokens, Operands operands) {
    private static final String TARGET = "property.target";
    private static final String AVOID = "property.avoid";
    private static final String NEXT = "property_next";

    /** @param operator P, R, T, S or LRA */
    PosedProperty read(String operator, boolean maximises) {
        tokens.expect("[");
        int brackets = 0;
        while (isEnclosed(brackets)) {
            tokens.take();
            brackets++;
        }
        Optional<Token> nested = operands.nestedOperator();
        try {
            PosedProperty meaning = switch (operator) {
                case "P" -> probability(maximises ? Criterion.Direction.MAX : Criterion.Direction.MIN);
                case "R" -> reward(null);
                case "T" -> reward(state -> true);
                default -> new PosedProperty(new Criterion.Average(), Map.of(), operands.condition(), false);
            };
            for (; brackets > 0; brackets--) {
                tokens.expect(")");
            }
            tokens.expect("]");
            return meaning;
        } catch (InvalidInputException unreadable) {
            throw nested.map(Operands::unsupported).orElse(unreadable);
        }
    }

    /** Whether a round bracket opens here that closes just before those that are open. */
    private boolean isEnclosed(int open) {
        int ahead = 0;
        for (int depth = 0; (ahead == 0 || depth > 0) && tokens.peek(ahead).kind() != Token.Kind.END; ahead++) {
            depth += tokens.peek(ahead).is("(") ? 1 : tokens.peek(ahead).is(")") ? -1 : 0;
        }
        return tokens.peek().is("(") && tokens.peek(ahead + open).is("]");
    }

    private PosedProperty probability(Criterion.Direction direction) {
        if (tokens.skip("X")) {
            Criterion oneStep =
                    new Criterion.FiniteHorizon(1, null, Either.ofFirst(Either.ofSecond(NEXT + " ? 1 : 0")));
            return new PosedProperty(oneStep, Map.of(NEXT, operands.condition()), null, false);
        }
        Map<String, Predicate<int[]>> conditions = new LinkedHashMap<>();
        boolean always = tokens.skip("G");
        boolean until = !always && !tokens.skip("F");
        if (until) {
            conditions.put(AVOID, operands.condition().negate());
            operands.refuseOperators();
            tokens.expect("U");
        }
        Integer horizon = operands.bound();
        conditions.put(TARGET, always ? operands.condition().negate() : operands.condition());
        Criterion reach = new Criterion.Reach(
                Either.ofFirst(TARGET), until ? Either.ofFirst(AVOID) : null, horizon, direction, always ? true : null);
        return new PosedProperty(reach, conditions, null, false);
    }

    private PosedProperty reward(@Nullable Predicate<int[]> counted) {
        Token operator = tokens.take();
        if (operator.is("F") && !tokens.peek().is("<=")) {
            return new PosedProperty(
                    new Criterion.Total(TARGET, true), Map.of(TARGET, operands.condition()), counted, false);
        } else if (operator.is("C") && (tokens.peek().is("]") || tokens.peek().is(")"))) {
            return new PosedProperty(new Criterion.Total(TARGET), Map.of(TARGET, state -> false), counted, true);
        }
        return new PosedProperty(withoutTarget(operator), Map.of(), counted, false);
    }

    private Criterion withoutTarget(Token operator) {
        if (operator.is("S") || operator.is("LRA") || operator.is("MP")) {
            return new Criterion.Average();
        } else if (operator.is("C") && (tokens.peek().is("<") || tokens.peek().is("<="))) {
            return new Criterion.FiniteHorizon(requireNonNull(operands.bound()), null, null);
        } else if (operator.is("Cdiscount")) {
            operands.refuseInContinuousTime(operator, "A discount per step");
            tokens.expect("=");
            double discount = operands.constant();
            if (!(discount >= 0 && discount < 1)) {
                throw operator.fault("The discount is " + Text.number(discount) + ". Make it at least 0 and below 1.");
            }
            return new Criterion.Discounted(discount, null);
        }
        throw operator.fault("This form of " + operator.show()
                + " is not supported for rewards. Use F, C, C<=k, S, LRA, MP or Cdiscount=d.");
    }
}
