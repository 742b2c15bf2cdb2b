package dev.sojourn.format.prism;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the commands whose guards hold without evaluating most of them. For each value of a variable there is the set of
 * the commands that do not rule it out, by a conjunct that reads that variable alone. A state's candidates are the
 * intersection of its variables' sets, and only the other conjuncts of those are evaluated.
 */
final class Guards {
    private static final int MOST_VALUES = 2048;
    private static final long MOST_WORDS = 1 << 22;
    private static final long MOST_WORK = 100_000_000;

    private final List<Variable> variables;
    private final long[] all;

    /** By variable, a set of commands for each value; null if no guard tests it alone. */
    private final long[] @Nullable [] tables;

    private final int[] tested;
    private final int[] lowest;
    private final @Nullable Formula[] rest;
    private long wordsLeft = MOST_WORDS;
    private long workLeft = MOST_WORK;

    Guards(List<Command> commands, Declarations names) {
        variables = names.states.variables();
        lowest = variables.stream().mapToInt(Variable::min).toArray();
        BitSet every = new BitSet();
        every.set(0, commands.size());
        all = every.toLongArray();
        tables = new long[variables.size()][];
        rest = new Formula[commands.size()];
        for (int number = 0; number < rest.length; number++) {
            Command command = commands.get(number);
            Expression left = untabled(command.guard, number);
            rest[number] = Expression.Literal.TRUE.equals(left) ? null : names.compile(left, command.guardPlace);
        }
        tested = IntStream.range(0, tables.length)
                .filter(variable -> tables[variable] != null)
                .toArray();
    }

    /** Enters what it can of a condition in the tables, and returns the rest. */
    private Expression untabled(Expression condition, int command) {
        BitSet slots = condition.slots();
        if (slots.cardinality() == 1 && tabulate(condition, slots.length() - 1, command)) {
            return Expression.Literal.TRUE;
        } else if (condition instanceof Expression.Choice both
                && Expression.Literal.FALSE.equals(both.operands().get(2))) {
            Expression first = untabled(both.operands().get(0), command);
            Expression second = untabled(both.operands().get(1), command);
            return Expression.Literal.TRUE.equals(second) ? first : Trees.apply(Operator.AND, first, second);
        }
        return condition;
    }

    private boolean tabulate(Expression condition, int variable, int command) {
        long values = variables.get(variable).size();
        long words = tables[variable] == null ? values * all.length : 0;
        if (values > MOST_VALUES || words > wordsLeft || workLeft < 0) {
            return false;
        }
        workLeft -= values * condition.extent().nodes();
        BitSet ruledOut = ruledOut(condition, variable);
        if (ruledOut == null) {
            return false;
        }
        wordsLeft -= words;
        long[] table = requireNonNullElseGet(tables[variable], () -> {
            long[] full = new long[(int) words];
            Arrays.fill(full, -1);
            return full;
        });
        tables[variable] = table;
        ruledOut.stream().forEach(value -> table[value * all.length + command / Long.SIZE] &= ~(1L << command));
        return true;
    }

    /** Null if the condition fails for some value. That is a fault only if a state gets as far as evaluating it. */
    private @Nullable BitSet ruledOut(Expression condition, int variable) {
        Formula formula = new Formula(condition, (what, frame) -> new InvalidInputException("", what));
        double[] frame = new double[variable + 1];
        BitSet ruledOut = new BitSet();
        try {
            for (int value = 0; value < variables.get(variable).size(); value++) {
                frame[variable] = lowest[variable] + value;
                ruledOut.set(value, !formula.holds(frame));
            }
        } catch (InvalidInputException undefined) {
            return null;
        }
        return ruledOut;
    }

    long[] newSet() {
        return new long[all.length];
    }

    /** Writes the set of the commands that a state's variables, taken one by one, do not rule out. */
    void candidates(int[] state, long[] set) {
        System.arraycopy(all, 0, set, 0, set.length);
        for (int variable : tested) {
            long[] table = requireNonNull(tables[variable]);
            int first = (state[variable] - lowest[variable]) * set.length;
            for (int word = 0; word < set.length; word++) {
                set[word] &= table[first + word];
            }
        }
    }

    /** Whether a candidate is enabled. */
    boolean confirms(int command, double[] frame) {
        Formula condition = rest[command];
        return condition == null || condition.holds(frame);
    }
}
