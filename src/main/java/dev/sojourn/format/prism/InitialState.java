package dev.sojourn.format.prism;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Syntax;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Type;
import dev.sojourn.mdp.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the one initial state: from each variable's own value, or by search if an {@code init} block describes it. */
final class InitialState {
    private static final long MOST_TRIES = 10_000_000;

    private final Declarations names;
    private final Token place;
    private final List<List<Formula>> decidedBy;
    private final double[] frame;
    private final List<int[]> found = new ArrayList<>();

    private InitialState(Declarations names, Syntax condition) {
        this.names = names;
        this.place = condition.at();
        this.frame = new double[names.states.dimension()];
        this.decidedBy = Stream.<List<Formula>>generate(ArrayList::new)
                .limit(frame.length)
                .toList();
        add(condition);
    }

    static int[] of(Program program, Declarations names) {
        if (program.initialStates != null) {
            return new InitialState(names, program.initialStates).search();
        }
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

    private int[] search() {
        List<Variable> variables = names.states.variables();
        frame[0] = variables.get(0).min() - 1.0;
        long tries = 0;
        for (int depth = 0; depth >= 0 && found.size() < 2; ) {
            if (++tries > MOST_TRIES) {
                throw place.fault(
                        "No single state was found to meet the 'init' block. Give each variable its own 'init' instead.");
            } else if (++frame[depth] > variables.get(depth).max()) {
                depth--;
            } else if (decidedBy.get(depth).stream().allMatch(conjunct -> conjunct.holds(frame))) {
                if (depth + 1 == frame.length) {
                    found.add(Frames.point(frame, 0, frame.length));
                } else {
                    depth++;
                    frame[depth] = variables.get(depth).min() - 1.0;
                }
            }
        }
        if (found.size() != 1) {
            throw place.fault("An 'init' block with " + (found.isEmpty() ? "no state" : "several states")
                    + " is not supported. Make it describe exactly one.");
        }
        return found.get(0);
    }
}
