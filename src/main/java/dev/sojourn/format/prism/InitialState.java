package dev.sojourn.format.prism;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Syntax;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the initial states: from each variable's own value, or by search if an {@code init} block describes them. */
final class InitialState {
    private static final long MOST_TRIES = 10_000_000;

    private final Declarations names;
    private final Token place;
    private final List<List<Formula>> decidedBy;

    InitialState(Declarations names, Syntax condition) {
        this.names = names;
        this.place = condition.at();

        this.decidedBy = Stream.<List<Formula>>generate(ArrayList::new)
                .limit(names.states.dimension())
                .toList();
        add(condition);
    }

    /** The state of a program without an {@code init} block. */
    static int[] declared(Declarations names) {
        return names.variables().stream()
                .mapToInt(variable -> {
                    Variable range = names.states.variables().get(variable.position());
                    int value = names.whole(
                            variable.declaration().initial(),
                            variable.declaration().min() == null ? 0 : range.min(),
                            variable);
                    if (value < range.min() || value > range.max()) {
                        throw variable.name()
                                .fault(variable.name().show() + " starts at " + value
                                        + ". Keep that within its range from " + range.min() + " to " + range.max()
                                        + ".");
                    }
                    return value;
                })
                .toArray();
    }

    /** Each conjunct is tested as soon as its last variable has a value. */
    private void add(Syntax condition) {
        if (condition instanceof Syntax.Operation both && both.operator() == Operator.AND) {
            both.operands().forEach(this::add);
            return;
        }
        Expression checked = names.check(condition, Type.TRUTH, names.global);
        decidedBy.get(Math.max(0, checked.slots().length() - 1)).add(names.compile(checked, condition.at()));
    }

    /** The first two states, or the only one. */
    List<int[]> first() {
        List<int[]> found = new ArrayList<>();
        search(2, found::add);
        if (found.isEmpty()) {
            throw place.fault("No state meets the 'init' block. Make it describe at least one.");
        }
        return found;
    }

    /** Visits at most so many states, in the order of their variables. */
    void search(long most, Consumer<int[]> visitor) {
        double[] frame = new double[names.states.dimension()];
        long found = 0;
        List<Variable> variables = names.states.variables();
        frame[0] = variables.get(0).min() - 1.0;
        long tries = 0;
        for (int depth = 0; depth >= 0 && found < most; ) {
            if (++tries > MOST_TRIES) {
                throw place.fault("The search for the states of the 'init' block took more than "
                        + Text.count(MOST_TRIES) + " tries. Narrow it, or give each variable its own 'init'.");
            } else if (++frame[depth] > variables.get(depth).max()) {
                depth--;
            } else if (decidedBy.get(depth).stream().allMatch(conjunct -> conjunct.holds(frame))) {
                if (depth + 1 == frame.length) {
                    found++;
                    visitor.accept(Frames.point(frame, 0, frame.length));
                } else {
                    depth++;
                    frame[depth] = variables.get(depth).min() - 1.0;
                }
            }
        }
    }
}
