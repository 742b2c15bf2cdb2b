package dev.sojourn.parts.structure;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Span;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sum, or the greatest, of numbers that one part each can work out.
 *
 * @param span holds its values
 */
record Aggregate(List<Expression> members, boolean greatest, Span span, boolean whole, boolean startsAtZero) {
    /** The cells of one that is not whole. */
    private static final int USUAL_CELLS = 257;

    /** Regrouping a sum of fractions changes its rounding, by less than this share. */
    private static final double SLACK = 1e-10;

    static Aggregate of(List<Expression> members, boolean greatest, Owners owners) {
        Expression all = Build.all(members, greatest ? Build::max : Build::plus);
        Span span = Span.of(all, owners.spans);
        boolean whole = owners.reads.isWhole(all);
        return new Aggregate(
                members,
                greatest,
                whole ? Span.of(Math.floor(span.lowest()), Math.ceil(span.highest())) : span,
                whole,
                members.stream()
                        .allMatch(member -> Span.of(member, owners.spans).lowest() == 0));
    }

    /** How many cells would tell all its values apart, or nearly. */
    double cellsWanted() {
        return whole ? span.width() + 1 : USUAL_CELLS;
    }

    /** Ranges that cover its values, in rising order. Zero has one of its own, since a fixed charge starts just above it. */
    List<Span> cells(int count) {
        boolean zeroApart = startsAtZero && count > 1;
        int rest = zeroApart ? count - 1 : count;
        double first = zeroApart && whole ? 1 : span.lowest();
        double width = (span.highest() + (whole ? 1 : 0) - first) / rest;
        double slack = SLACK * (Math.abs(span.lowest()) + Math.abs(span.highest()));
        Stream<Span> cells = IntStream.range(0, rest)
                .mapToObj(cell -> whole
                        ? Span.of(first + Math.rint(cell * width), first + Math.rint((cell + 1) * width) - 1)
                        : Span.of(
                                zeroApart && cell == 0 ? Double.MIN_NORMAL : first + cell * width - slack,
                                first + (cell + 1) * width + slack));
        return Stream.concat(zeroApart ? Stream.of(Span.of(0, 0)) : Stream.empty(), cells)
                .toList();
    }
}
