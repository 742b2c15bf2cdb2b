package dev.sojourn.parts.tables;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.process.Coordinate;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntFunction;

/** New values for some of a list of variables, all found from one frame. It numbers the result as {@link Coordinate#number} does. */
final class Jump {
    /** An outcome with less chance than this is left out of a move, and the bound allows for it. */
    private static final double NEGLIGIBLE = 1e-18;

    private final Outcomes outcomes;
    private final Coordinate[] coordinates;
    private final Formula[] values;
    private final int[] randoms;

    /** Hears where a jump may lead. */
    @FunctionalInterface
    interface Sink {
        void to(int number, double chance);
    }

    /** @param next the new value of the variable in a slot */
    Jump(IntList variables, IntFunction<Expression> next, Decomposition parts, Outcomes outcomes) {
        List<Expression> trees = variables.intStream().mapToObj(next).toList();
        this.outcomes = outcomes;
        this.coordinates = parts.coordinates(variables).toArray(Coordinate[]::new);
        this.values = trees.stream().map(Outcomes::compile).toArray(Formula[]::new);
        this.randoms = parts.reads.randoms(parts.reads.of(trees));
    }

    void forEach(Sink sink) {
        outcomes.forEach(randoms, NEGLIGIBLE, chance -> sink.to(number(), chance));
    }

    /** Where it leads under the random values that the frame holds. */
    int number() {
        int number = 0;
        for (int i = 0; i < values.length; i++) {
            long position = (long) values[i].whole(outcomes.frame) - coordinates[i].min();
            if (position < 0 || position >= coordinates[i].size()) {
                throw Outcomes.FAILURE;
            }
            number = number * coordinates[i].size() + (int) position;
        }
        return number;
    }
}
