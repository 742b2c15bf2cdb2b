package dev.sojourn.parts.structure;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.expression.Expression;
import dev.sojourn.process.Coordinate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts the variables and the decisions into parts. Variables whose next values read each other are one part. A decision, or a
 * variable that no decision moves, joins the one part that reads it, and is shared if several do.
 */
final class Partition {
    /** The most combinations of the shared variables. */
    static final int MOST_SHARED = 10_000;

    private static final int NOBODY = -1;
    private static final int SEVERAL = -2;
    private static final int TIES_NAMED = 3;

    final BitSet shared = new BitSet();
    /** Some reasons why variables are in one part. */
    final List<String> ties = new ArrayList<>();

    private final Reads reads;
    private final List<Coordinate> coordinates;
    private final Moves moves;
    private final int[] parent;
    private final int[] reader;
    /** What the dynamics alone show of each slot's part. */
    private final int[] mover;

    Partition(Reads reads, List<Coordinate> coordinates) {
        this.reads = reads;
        this.coordinates = coordinates;
        this.moves = new Moves(reads);
        this.parent = IntStream.range(0, reads.formulas.firstRandom()).toArray();
        this.reader = new int[parent.length];
        Arrays.fill(reader, NOBODY);
        BitSet controlled = moves.controlled;
        controlled.stream()
                .forEach(variable -> causes(variable).filter(controlled::get).forEach(cause -> tie(variable, cause)));
        controlled.stream().forEach(variable -> causes(variable).forEach(cause -> read(cause, partOf(variable))));
        this.mover = IntStream.range(0, parent.length)
                .map(slot -> controlled.get(slot) ? partOf(slot) : isVariable(slot) ? NOBODY : reader[slot])
                .toArray();
    }

    private IntStream causes(int variable) {
        return moves.causes.get(variable).stream();
    }

    private boolean isVariable(int slot) {
        return slot < coordinates.size();
    }

    private void tie(int variable, int cause) {
        if (partOf(variable) != partOf(cause) && ties.size() < TIES_NAMED) {
            List<String> names = reads.formulas.names();
            ties.add("the next value of " + quote(names.get(variable)) + " depends on " + quote(names.get(cause)));
        }
        parent[partOf(cause)] = partOf(variable);
    }

    private void read(int slot, int part) {
        if (!moves.controlled.get(slot) && reader[slot] != part && reader[slot] != SEVERAL) {
            (isVariable(slot) ? moves.upstream(slot).stream() : IntStream.of(slot))
                    .forEach(one -> reader[one] = reader[one] == NOBODY || reader[one] == part ? part : SEVERAL);
        }
    }

    /** The parts that an expression reads, as far as the dynamics show. */
    int[] movers(Expression expression) {
        return reads.known(expression)
                .map(slot -> mover[slot])
                .filter(part -> part >= 0)
                .distinct()
                .toArray();
    }

    /** Places what the dynamics left open, by the terms of the payoff and by the conditions. */
    void complete(List<Expression> payoff, List<Condition> conditions) {
        List<Expression> pieces = new ArrayList<>(payoff);
        List<Expression> ofBudgets = new ArrayList<>();
        for (Condition one : conditions) {
            boolean isBudget = !one.excess().isEmpty() && movers(one.holds()).length != 1;
            pieces.addAll(isBudget ? one.excess() : List.of(one.holds()));
            ofBudgets.addAll(isBudget ? one.excess() : List.of());
        }
        for (Expression piece : pieces) {
            int[] parts = movers(piece);
            reads.known(piece).filter(any -> parts.length == 1).forEach(slot -> read(slot, parts[0]));
        }
        IntStream.range(0, reader.length)
                .filter(slot -> reader[slot] == SEVERAL)
                .forEach(shared::set);
        Stream.concat(ofBudgets.stream(), pieces.stream().filter(this::isPartOfALink))
                .flatMapToInt(reads::known)
                .filter(slot -> isVariable(slot) && !moves.controlled.get(slot) && reader[slot] == NOBODY)
                .distinct()
                .forEach(this::shareIfFew);
        IntStream.range(0, coordinates.size())
                .filter(variable -> !shared.get(variable))
                .forEach(variable ->
                        causes(variable).filter(cause -> !shared.get(cause)).forEach(cause -> tie(variable, cause)));
        IntStream.range(0, reader.length)
                .filter(slot -> reader[slot] >= 0 && !shared.get(slot))
                .forEach(slot -> parent[partOf(slot)] = partOf(reader[slot]));
        pieces.stream().filter(piece -> movers(piece).length == 0).forEach(this::gather);
    }

    private boolean isPartOfALink(Expression piece) {
        return movers(piece).length > 1 || reads.known(piece).anyMatch(slot -> !isVariable(slot) && shared.get(slot));
    }

    /** Prices can follow a shared variable, so it is better shared than a part of its own. */
    private void shareIfFew(int variable) {
        BitSet more = moves.upstream(variable);
        more.or(shared.get(0, coordinates.size()));
        if (Coordinate.count(more.stream().mapToObj(coordinates::get).toList()) <= MOST_SHARED) {
            shared.or(more);
        }
    }

    /** What no part reads joins whatever it meets in a piece. */
    private void gather(Expression piece) {
        int[] slots = reads.known(piece).filter(slot -> !shared.get(slot)).toArray();
        for (int slot : slots) {
            int one = partOf(slots[0]);
            int other = partOf(slot);
            if (!moves.controlled.get(other)) {
                parent[other] = one;
            } else if (!moves.controlled.get(one)) {
                parent[one] = other;
            }
        }
    }

    /** One of the slots of a slot's part, which stands for all of them. */
    int partOf(int slot) {
        int at = slot;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
