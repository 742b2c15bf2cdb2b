package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row without its costs and relative to its state, so that many states can share it.
 *
 * <p>Terms that all choices have in common stand first and are summed once. Choices with equal costs share a column
 * of their run's cost table.
 */
final class Stencil {
    final int[] offset;
    final double[] rate;
    /** The common terms end at {@code start[0]}; those of choice k run from {@code start[k]} to {@code start[k + 1]}. */
    final int[] start;

    final int[] column;
    final double fastestExit;
    /** The same terms as chains, for the kernels. The compiler splits a counted loop into three, which for a loop of one or two terms costs more than they do. */
    final @Nullable Link common;

    final Option options;

    private final @Nullable Stencil[] single;

    /** A term, and those after it. */
    record Link(int offset, double rate, @Nullable Link next) {}

    /** A choice with its own terms, and the choices after it. */
    record Option(
            int column, @Nullable Link terms, @Nullable Option next) {}

    private Stencil(int[] offset, double[] rate, int[] start, int[] column) {
        this.offset = offset;
        this.rate = rate;
        this.start = start;
        this.column = column;
        this.common = chain(0, start[0]);
        Option later = null;
        for (int choice = column.length - 1; choice >= 0; choice--) {
            later = new Option(column[choice], chain(start[choice], start[choice + 1]), later);
        }
        this.options = requireNonNull(later);
        this.single = new Stencil[column.length];
        this.fastestExit = IntStream.range(0, column.length)
                .mapToDouble(
                        choice -> terms(choice).mapToDouble(term -> rate[term]).sum())
                .max()
                .orElseThrow();
    }

    private @Nullable Link chain(int from, int to) {
        Link later = null;
        for (int term = to - 1; term >= from; term--) {
            later = new Link(offset[term], rate[term], later);
        }
        return later;
    }

    private record Term(int offset, double rate) {}

    static Stencil of(Row row, int[] column) {
        List<List<Term>> choices = IntStream.range(0, row.choices)
                .mapToObj(choice -> IntStream.range(row.start(choice), row.end(choice))
                        .mapToObj(entry -> new Term(row.target[entry] - row.state, row.rate[entry]))
                        .toList())
                .toList();
        Set<Term> common = new LinkedHashSet<>(choices.get(0));
        choices.forEach(terms -> common.retainAll(new HashSet<>(terms)));
        List<Term> terms = new ArrayList<>(common);
        int[] start = new int[row.choices + 1];
        for (int choice = 0; choice < row.choices; choice++) {
            start[choice] = terms.size();
            choices.get(choice).stream().filter(term -> !common.contains(term)).forEach(terms::add);
        }
        start[row.choices] = terms.size();
        return new Stencil(
                terms.stream().mapToInt(Term::offset).toArray(),
                terms.stream().mapToDouble(Term::rate).toArray(),
                start,
                column);
    }

    int choices() {
        return column.length;
    }

    /** The stencil of one choice alone. Threads that race here build equal stencils, and either will do. */
    Stencil only(int choice) {
        Stencil only = single[choice];
        if (only == null) {
            int[] offsets = terms(choice).map(term -> offset[term]).toArray();
            double[] rates = terms(choice).mapToDouble(term -> rate[term]).toArray();
            only = new Stencil(offsets, rates, new int[] {rates.length, rates.length}, new int[] {column[choice]});
            single[choice] = only;
        }
        return only;
    }

    private IntStream terms(int choice) {
        return IntStream.concat(IntStream.range(0, start[0]), IntStream.range(start[choice], start[choice + 1]));
    }
}
