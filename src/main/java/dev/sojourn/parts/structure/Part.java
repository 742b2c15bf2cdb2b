package dev.sojourn.parts.structure;

import dev.sojourn.expression.Expression;
import dev.sojourn.process.StepFormulas;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The equations of one part. They read its own variables and decisions, and what is shared. A part may have no variables, and is
 * then only a decision that is made anew at each step. Payoffs are costs.
 */
public final class Part {
    public final IntList variables = new IntArrayList();
    public final List<Decision> decisions = new ArrayList<>();
    public final List<Expression> conditions = new ArrayList<>();
    /** The terms of what is paid at a decision, per unit of time, and at the end of a horizon. */
    public final List<Expression> lump = new ArrayList<>();

    public final List<Expression> running = new ArrayList<>();
    public final List<Expression> terminal = new ArrayList<>();
    public final List<Use> uses = new ArrayList<>();
    /** Those that move its variables or the shared ones. */
    public final List<StepFormulas.Event> events = new ArrayList<>();

    /** A decision of the model, or one that only the relaxation has, whose slot lies beyond the stage. */
    public record Decision(int slot, Expression lowest, Expression highest) {}

    /**
     * A number that the part's choice gives, and that links are made of.
     *
     * @param settled whether it reads the state after the decision's own move
     * @param otherwise stands in where it has no value. The model's own formula must pass over it there.
     */
    public record Use(Expression amount, boolean settled, double otherwise) {}

    /** Returns the position of a use among the part's. */
    int use(Use use) {
        if (!uses.contains(use)) {
            uses.add(use);
        }
        return uses.indexOf(use);
    }

    List<Expression> costs(boolean perTime) {
        return perTime ? running : lump;
    }

    /** Whether leaving it out changes neither the bound nor the policy. */
    boolean isIdle() {
        return Stream.of(decisions, conditions, lump, running, terminal, uses).allMatch(List::isEmpty);
    }

    /** All that it reads the frame through, but for the distributions of its random values. */
    public List<Expression> expressions(StepFormulas formulas) {
        return Stream.of(
                        variables.intStream().mapToObj(formulas.next()::get),
                        decisions.stream().flatMap(one -> Stream.of(one.lowest, one.highest)),
                        Stream.of(conditions, lump, running).flatMap(List::stream),
                        uses.stream().map(Use::amount),
                        events.stream()
                                .flatMap(event ->
                                        Stream.concat(Stream.of(event.rate()), event.changes().values().stream())))
                .flatMap(some -> some)
                .toList();
    }
}
