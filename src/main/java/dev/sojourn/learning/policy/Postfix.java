package dev.sojourn.learning.policy;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.input.Faults;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Union;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/**
 * An expression as a flat list, each operator after its operands. A number stands for itself, {@code "#3"} for a place in the
 * frame, and {@code "@0"} for an entry of a table. Any other text names an {@link Operator}.
 */
final class Postfix {
    private static final Pattern REFERENCE = Pattern.compile("[#@]\\d{1,9}");
    private static final Map<String, Operator> OPERATORS =
            Arrays.stream(Operator.values()).collect(Collectors.toMap(Union::tagOf, operator -> operator));

    /** The lists of numbers that the expressions look values up in. */
    final List<double[]> tables;

    Postfix(List<double[]> tables) {
        this.tables = new ArrayList<>(tables);
    }

    List<List<JsonNode>> write(List<Expression> trees) {
        return trees.stream().map(tree -> write(tree, new ArrayList<>())).toList();
    }

    private List<JsonNode> write(Expression tree, List<JsonNode> into) {
        tree.operands().forEach(operand -> write(operand, into));
        if (tree instanceof Expression.Literal literal) {
            into.add(JsonTrees.of(literal.value()));
        } else if (tree instanceof Expression.Slot slot) {
            into.add(JsonTrees.of("#" + slot.index()));
        } else if (tree instanceof Expression.Slice slice) {
            if (!tables.contains(slice.values())) {
                tables.add(slice.values());
            }
            into.add(JsonTrees.of("@" + tables.indexOf(slice.values())));
        } else {
            into.add(JsonTrees.of(tree instanceof Expression.Call call ? call.operator() : Operator.IF));
        }
        return into;
    }

    /** @param slots how many places of the frame the expressions may read */
    List<Expression> read(List<List<JsonNode>> lists, int slots, Faults faults) {
        return IntStream.range(0, lists.size())
                .mapToObj(i -> tree(lists.get(i), slots, faults.at(i)))
                .toList();
    }

    private Expression tree(List<JsonNode> tokens, int slots, Faults faults) {
        List<Expression> stack = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            Faults at = faults.at(i);
            stack.add(apply(tokens.get(i), stack, slots)
                    .filter(tree -> tree.extent().depth() <= 2 * Expression.DEEPEST)
                    .orElseThrow(() -> PolicyDocument.damaged(at)));
        }
        if (stack.size() != 1) {
            throw PolicyDocument.damaged(faults);
        }
        return stack.get(0);
    }

    private Optional<Expression> apply(JsonNode token, List<Expression> stack, int slots) {
        String text = token.asString("");
        if (token.isNumber()) {
            return Optional.of(Build.number(token.doubleValue()));
        } else if (!REFERENCE.matcher(text).matches()) {
            return Optional.ofNullable(OPERATORS.get(text))
                    .flatMap(operator ->
                            pop(stack, Build.arity(operator)).map(operands -> Trees.apply(operator, operands)));
        }
        int number = Integer.parseInt(text.substring(1));
        return text.startsWith("#")
                ? Optional.of(Build.slot(number)).filter(any -> number < slots)
                : pop(stack, 1)
                        .filter(any -> number < tables.size())
                        .map(index -> new Expression.Slice(tables.get(number), List.of(), index[0]));
    }

    private static Optional<Expression[]> pop(List<Expression> stack, int count) {
        if (stack.size() < count) {
            return Optional.empty();
        }
        List<Expression> top = stack.subList(stack.size() - count, stack.size());
        Expression[] operands = top.toArray(Expression[]::new);
        top.clear();
        return Optional.of(operands);
    }
}
