package dev.sojourn.format.prism;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Scope;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Type;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A command of one module, compiled. */
final class Command {
    final Token place;
    final Expression guard;
    final Token guardPlace;
    final Update[] updates;

    /** The variables that any of its updates changes. */
    final BitSet writes = new BitSet();

    /** One outcome: its probability, and the new value of the variable at each position. */
    @SuppressWarnings("ArrayRecordComponent")
    record Update(Formula probability, int[] positions, Formula[] values) {}

    Command(Program.Command written, Program.Module module, Scope scope, Declarations names) {
        place = written.action();
        guard = names.check(written.guard(), Type.TRUTH, scope);
        guardPlace = written.guard().at();
        updates = written.updates().stream()
                .map(update -> compile(update, module, scope, names))
                .toArray(Update[]::new);
    }

    private Update compile(Program.Update update, Program.Module module, Scope scope, Declarations names) {
        IntArrayList positions = new IntArrayList();
        List<Formula> values = new ArrayList<>();
        for (Program.Named assignment : update.assignments()) {
            Token name = module.renamed(assignment.name());
            Declarations.Owned variable = names.variable(name);
            if (variable.owner() != null && !variable.owner().name().equals(module.name())) {
                throw name.fault(name.show() + " belongs to the module "
                        + variable.owner().name().show() + ", so "
                        + module.name().show() + " cannot change it. Make it 'global'.");
            } else if (positions.contains(variable.position())) {
                throw name.fault(name.show() + " is set twice in one update. Remove one.");
            }
            positions.add(variable.position());
            writes.set(variable.position());
            values.add(names.compile(
                    assignment.value(), variable.declaration().isTruth() ? Type.TRUTH : Type.NUMBER, scope));
        }
        Formula probability = update.probability() == null
                ? names.compile(Expression.Literal.of(1), place)
                : names.compile(update.probability(), Type.NUMBER, scope);
        return new Update(probability, positions.toIntArray(), values.toArray(Formula[]::new));
    }
}
