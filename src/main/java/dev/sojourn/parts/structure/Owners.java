package dev.sojourn.parts.structure;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Span;
import dev.sojourn.input.Text;
import dev.sojourn.process.StepFormulas;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The parts of a model, each with its variables, decisions and events, and the place of any expression among them. */
final class Owners {
    private static final int MOST_SHARED_VALUES = 100_000;

    /** It pays what reads no part, and holds the constant of every link. Its first use is 1. */
    final Part common = new Part();

    final Map<Integer, SharedDecision> sharedDecisions = new LinkedHashMap<>();
    final IntList sharedVariables = new IntArrayList();
    final Reads reads;
    final Span[] spans;

    private final Partition partition;
    private final Map<Integer, Part> parts = new LinkedHashMap<>();

    Owners(Reads reads, Partition partition) {
        this.reads = reads;
        this.partition = partition;
        this.spans = reads.formulas.spans().get();
        common.use(new Part.Use(Build.number(1), false, 1));
        for (int slot = 0; slot < reads.formulas.firstDecision(); slot++) {
            (partition.shared.get(slot) ? sharedVariables : at(slot).variables).add(slot);
        }
        IntStream.range(0, reads.formulas.lowest().size()).forEach(this::place);
    }

    /** A shared decision has a part too, for what reads it alone and cannot be shared out. */
    private Part at(int slot) {
        return parts.computeIfAbsent(partition.partOf(slot), unseen -> new Part());
    }

    private void place(int number) {
        int slot = reads.formulas.firstDecision() + number;
        if (!partition.shared.get(slot)) {
            at(slot).decisions
                    .add(new Part.Decision(
                            slot,
                            end(slot, reads.formulas.lowest().get(number), spans[slot].lowest()),
                            end(slot, reads.formulas.highest().get(number), spans[slot].highest())));
        } else if (spans[slot].width() < MOST_SHARED_VALUES) {
            sharedDecisions.put(
                    slot,
                    new SharedDecision(
                            slot,
                            (int) Math.rint(spans[slot].lowest()),
                            (int) Math.rint(spans[slot].highest()),
                            new ArrayList<>(),
                            new ArrayList<>()));
        } else {
            throw tooWide(slot);
        }
    }

    /** An end that reads another part gives way to the furthest that it can be. It is one of the conditions too. */
    private Expression end(int slot, Expression end, double furthest) {
        if (owners(end).allMatch(owner -> owner == partition.partOf(slot))) {
            return end;
        } else if (!(Math.abs(furthest) <= Integer.MAX_VALUE)) {
            throw tooWide(slot);
        }
        return Build.number(Math.rint(furthest));
    }

    private NoBound tooWide(int slot) {
        return new NoBound("The decision " + quote(reads.formulas.names().get(slot))
                + " links several parts, and may have more than " + Text.count(MOST_SHARED_VALUES)
                + " values. Limit its range with min and max.");
    }

    private IntStream owners(Expression expression) {
        return reads.known(expression)
                .filter(slot -> !partition.shared.get(slot))
                .map(partition::partOf)
                .distinct();
    }

    private int[] sharedDecisionsIn(Expression expression) {
        return reads.known(expression).filter(sharedDecisions::containsKey).toArray();
    }

    int count(Expression expression) {
        return (int) owners(expression).count();
    }

    /** Whether it reads nothing but the shared variables, the stage and chance. */
    boolean isCommon(Expression expression) {
        return count(expression) == 0 && sharedDecisionsIn(expression).length == 0;
    }

    /** Whether one part can work it out. */
    boolean isLocal(Expression expression) {
        int count = count(expression);
        return count == 1 || (count == 0 && sharedDecisionsIn(expression).length <= 1);
    }

    /** The one shared decision that an expression reads, if it reads no part. */
    Optional<SharedDecision> sharedAlone(Expression expression) {
        int[] read = sharedDecisionsIn(expression);
        return read.length == 1 && count(expression) == 0
                ? Optional.ofNullable(sharedDecisions.get(read[0]))
                : Optional.empty();
    }

    /** For an expression that {@link #isLocal}. */
    Part of(Expression local) {
        return IntStream.concat(owners(local), Arrays.stream(sharedDecisionsIn(local)))
                .mapToObj(this::at)
                .findFirst()
                .orElse(common);
    }

    List<Part> parts() {
        return List.copyOf(parts.values());
    }

    /** Gives each part the events that concern it, without what they do to other parts. */
    void shareEvents(List<Part> all) {
        for (StepFormulas.Event event : reads.formulas.events()) {
            Map<Part, Map<Integer, Expression>> changes = new LinkedHashMap<>();
            event.changes()
                    .forEach((variable, value) -> (partition.shared.get(variable) ? all : List.of(at(variable)))
                            .forEach(part -> changes.computeIfAbsent(part, unseen -> new TreeMap<>())
                                    .put(variable, value)));
            changes.forEach((part, own) -> part.events.add(new StepFormulas.Event(event.rate(), Build.number(0), own)));
        }
    }
}
