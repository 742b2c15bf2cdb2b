package dev.sojourn.parts.structure;

import dev.sojourn.expression.Build;
import dev.sojourn.process.StepFormulas;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** What the next value of each variable depends on, and so which variables the decisions can move. */
final class Moves {
    /** By variable: the variables and decisions that it depends on. */
    final List<BitSet> causes = new ArrayList<>();

    final BitSet controlled = new BitSet();

    Moves(Reads reads) {
        StepFormulas formulas = reads.formulas;
        int variables = formulas.firstDecision();
        formulas.next().forEach(next -> causes.add(reads.of(next).get(0, formulas.firstRandom())));
        for (StepFormulas.Event event : formulas.events()) {
            event.changes()
                    .forEach((variable, value) -> causes.get(variable)
                            .or(reads.of(List.of(event.rate(), value)).get(0, formulas.firstRandom())));
        }
        List<IntList> effects =
                Stream.<IntList>generate(IntArrayList::new).limit(variables).toList();
        IntArrayList waiting = new IntArrayList();
        for (int variable = 0; variable < variables; variable++) {
            int effect = variable;
            causes.get(variable).get(0, variables).stream()
                    .forEach(cause -> effects.get(cause).add(effect));
            // In continuous time, a variable that jumps at every decision follows the events of all parts.
            boolean jumps = !formulas.events().isEmpty()
                    && !formulas.next().get(variable).equals(Build.slot(variable));
            if (jumps || causes.get(variable).length() > variables) {
                waiting.add(variable);
            }
        }
        while (!waiting.isEmpty()) {
            int variable = waiting.popInt();
            if (!controlled.get(variable)) {
                controlled.set(variable);
                waiting.addAll(effects.get(variable));
            }
        }
    }

    /** A variable, with all that it depends on through any number of steps. No decision may move it. */
    BitSet upstream(int variable) {
        BitSet found = new BitSet();
        for (IntArrayList waiting = IntArrayList.of(variable); !waiting.isEmpty(); ) {
            int next = waiting.popInt();
            if (!found.get(next)) {
                found.set(next);
                causes.get(next).stream().forEach(waiting::add);
            }
        }
        return found;
    }
}
