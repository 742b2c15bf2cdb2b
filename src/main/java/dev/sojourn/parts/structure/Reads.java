package dev.sojourn.parts.structure;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Terms;
import dev.sojourn.process.StepFormulas;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** What the formulas of a model depend on. To read a random value is to read all that its distribution does. */
public final class Reads {
    public final StepFormulas formulas;
    private final List<BitSet> needs = new ArrayList<>();

    Reads(StepFormulas formulas) {
        this.formulas = formulas;
        formulas.random().forEach(draw -> needs.add(of(draw.inputs())));
    }

    public BitSet of(Expression expression) {
        return of(List.of(expression));
    }

    public BitSet of(Collection<Expression> expressions) {
        BitSet read = new BitSet();
        expressions.forEach(expression -> read.or(expression.slots()));
        for (int random : randoms(read)) {
            read.or(needs.get(random));
        }
        return read;
    }

    /** The random values among some slots, numbered from 0, in the order in which they are drawn. */
    public int[] randoms(BitSet slots) {
        return slots.get(formulas.firstRandom(), formulas.stageSlot()).stream().toArray();
    }

    public boolean isRandom(Expression expression) {
        return randoms(expression.slots()).length > 0;
    }

    /** The variables and the decisions that an expression depends on. */
    IntStream known(Expression expression) {
        return of(expression).get(0, formulas.firstRandom()).stream();
    }

    public boolean isWholeSlot(int slot) {
        return slot < formulas.firstRandom() || slot >= formulas.stageSlot();
    }

    boolean isWhole(Expression expression) {
        return Terms.isWhole(expression, this::isWholeSlot);
    }

    List<String> names(IntStream slots) {
        return slots.mapToObj(formulas.names()::get).toList();
    }
}
