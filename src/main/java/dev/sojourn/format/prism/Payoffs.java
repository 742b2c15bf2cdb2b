package dev.sojourn.format.prism;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.expression.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A reward structure, compiled: what is earned in a state, and by each move. */
final class Payoffs {
    private final Formula[] ofState;
    private final Formula[][] ofMove;

    Payoffs(List<Program.Reward> items, Composition composition, Declarations names) {
        Map<Optional<String>, List<Formula>> byAction = items.stream()
                .collect(Collectors.groupingBy(
                        item -> Optional.ofNullable(item.action()),
                        Collectors.mapping(
                                item -> names.compile(
                                        Trees.apply(
                                                Operator.IF,
                                                names.check(item.guard(), Type.TRUTH, names.global),
                                                names.check(item.value(), Type.NUMBER, names.global),
                                                Expression.Literal.of(0)),
                                        item.value().at()),
                                Collectors.toList())));
        ofState = byAction.getOrDefault(Optional.empty(), List.of()).toArray(Formula[]::new);
        ofMove = Arrays.stream(composition.moves)
                .map(move -> byAction.getOrDefault(Optional.of(move.label()), List.of())
                        .toArray(Formula[]::new))
                .toArray(Formula[][]::new);
    }

    double inState(double[] frame) {
        return sum(ofState, frame);
    }

    double byMove(int move, double[] frame) {
        return sum(ofMove[move], frame);
    }

    private static double sum(Formula[] items, double[] frame) {
        double sum = 0;
        for (Formula item : items) {
            sum += item.value(frame);
        }
        return sum;
    }
}
