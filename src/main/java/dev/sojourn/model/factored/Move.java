package dev.sojourn.model.factored;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Term;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** New values for some variables, all found from the same frame. */
final class Move {
    /** The random variables that it reads. */
    final int[] random;

    private final int[] positions;
    private final Variable[] variables;
    final Formula[] values;

    Move(@Nullable Map<String, Term> next, Grid states, Vocabulary.Reach reach, Vocabulary vocabulary, Faults at) {
        List<Map.Entry<String, Term>> entries =
                List.copyOf(FactoredDefinition.orNone(next).entrySet());
        positions = entries.stream()
                .mapToInt(entry -> Math.max(0, states.position(entry.getKey(), at.at(entry.getKey()))))
                .toArray();
        variables = Arrays.stream(positions).mapToObj(states.variables()::get).toArray(Variable[]::new);
        BitSet read = new BitSet();
        values = entries.stream()
                .map(entry -> {
                    Expression value = vocabulary.check(entry.getValue(), Type.NUMBER, reach, at.at(entry.getKey()));
                    read.or(vocabulary.randomIn(value));
                    return vocabulary.compile(value, entry.getValue().text(), at.at(entry.getKey()));
                })
                .toArray(Formula[]::new);
        random = read.stream().toArray();
    }

    /** The new value of the variable at a position. */
    Expression next(int position) {
        return IntStream.range(0, positions.length)
                .filter(i -> positions[i] == position)
                .mapToObj(i -> values[i].expression())
                .findFirst()
                .orElseGet(() -> new Expression.Slot(position, Type.NUMBER));
    }

    /** The new values by position, without those that only repeat the old one. */
    Map<Integer, Expression> changes() {
        Map<Integer, Expression> changes = new TreeMap<>();
        IntStream.range(0, positions.length)
                .filter(i -> !values[i].expression().equals(Build.slot(positions[i])))
                .forEach(i -> changes.put(positions[i], values[i].expression()));
        return changes;
    }

    /** Overwrites the variables that change. */
    void apply(double[] frame, int[] state) {
        for (int i = 0; i < values.length; i++) {
            state[positions[i]] = values[i].valueFor(variables[i], frame);
        }
    }

    /** Puts the frame's own values back into the variables that change. */
    void undo(double[] frame, int[] state) {
        for (int position : positions) {
            state[position] = (int) frame[position];
        }
    }
}
