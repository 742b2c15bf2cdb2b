package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.format.Holdings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Passes on the steps of a log in the order of time within each episode. Rows that are in that order already are never held. */
final class StepOrder {
    private final Sheet.Found found;
    private final Header header;
    private final Numbers numbers;
    private final List<String> remarks;
    private final Dictionary episodes;
    private final Holdings holdings;
    private final String title;

    /** Whether two rows of an episode may have the same time, as two on one day may. */
    private final boolean coarse;

    /** Hears of a step. A truncated one is the last of a run that was broken off. */
    @FunctionalInterface
    interface Visitor {
        void visit(int episode, Transition step, boolean truncated);
    }

    StepOrder(Sheet.Found found, Numbers numbers, List<String> remarks, Holdings holdings) {
        this.holdings = holdings;
        this.episodes = new Dictionary(holdings);
        this.found = found;
        this.header = found.header();
        this.numbers = numbers;
        this.remarks = remarks;
        this.title = header.title(Column.STEP);
        this.coarse = header.has(Column.EPISODE) && !Column.STEP.hasTitle(title);
    }

    void forEachStep(Function<Line, Transition> reader, int measures, Visitor visitor) {
        if (!header.has(Column.STEP) || isAsWritten()) {
            found.forEachRow(row -> visitor.visit(episodeOf(row), reader.apply(row), isTruncated(row)));
        } else {
            forEachSorted(reader, new Steps(measures, holdings), visitor);
        }
    }

    /** Whether the rows are to be taken as they stand. In one long run, the steps may start again after each end. */
    private boolean isAsWritten() {
        Moments moments = new Moments(found, numbers);
        DoubleArrayList latest = new DoubleArrayList();
        AtomicBoolean ordered = new AtomicBoolean(true);
        found.visitRows(row -> {
            int episode = episodeOf(row);
            double time = moments.of(row);
            if (Double.isNaN(time)) {
                giveUp(row);
                ordered.set(true);
                return false;
            } else if (episode == latest.size()) {
                latest.add(Double.NEGATIVE_INFINITY);
            }
            double before =
                    latest.set(episode, !header.has(Column.EPISODE) && ends(row) ? Double.NEGATIVE_INFINITY : time);
            ordered.set(ordered.get() && (time > before || (coarse && time == before)));
            return true;
        });
        return ordered.get();
    }

    private void giveUp(Line row) {
        if (Column.STEP.hasTitle(title)) {
            numbers.read(row, header.of(Column.STEP));
        }
        remarks.add(
                "The column " + quote(title) + " does not give the order of the rows, as "
                        + quote(row.cell(header.of(Column.STEP))) + " on line " + row.number()
                        + " is no number or unmistakable date. They were taken as they stand. Sort them, or write dates as 2026-03-13.");
    }

    private void forEachSorted(Function<Line, Transition> reader, Steps steps, Visitor visitor) {
        Moments moments = new Moments(found, numbers);
        IntArrayList episode = new IntArrayList();
        IntArrayList lines = new IntArrayList();
        DoubleArrayList time = new DoubleArrayList();
        BitSet truncated = new BitSet();
        found.forEachRow(row -> {
            truncated.set(steps.size(), isTruncated(row));
            steps.set(steps.size(), reader.apply(row));
            episode.add(episodeOf(row));
            holdings.add(Holdings.OUTCOME);
            lines.add(row.number());
            time.add(moments.of(row));
        });
        int[] order = IntStream.range(0, steps.size()).toArray();
        IntComparator byTime = (a, b) -> episode.getInt(a) != episode.getInt(b)
                ? Integer.compare(episode.getInt(a), episode.getInt(b))
                : Double.compare(time.getDouble(a), time.getDouble(b));
        IntArrays.mergeSort(order, byTime);
        OptionalInt tie = IntStream.range(1, order.length)
                .filter(i -> byTime.compare(order[i - 1], order[i]) == 0)
                .findFirst();
        if (tie.isEmpty()) {
            remarks.add("The rows were not in the order of " + quote(title) + ", and were sorted by it.");
        } else {
            reportTie(lines.getInt(order[tie.getAsInt() - 1]), lines.getInt(order[tie.getAsInt()]));
            Arrays.sort(order);
        }
        for (int row : order) {
            visitor.visit(episode.getInt(row), requireNonNull(steps.take(row)), truncated.get(row));
        }
    }

    private void reportTie(int line, int other) {
        String tie = "The lines " + line + " and " + other + " have the same " + quote(title);
        if (coarse) {
            remarks.add(
                    tie
                            + ", so the rows cannot be put in its order. They were taken as they stand, which is not that order. Sort them if it should be.");
            return;
        }
        throw header.file.malformed(
                other,
                header.of(Column.STEP) + 1,
                header.has(Column.EPISODE)
                        ? tie + " in one episode. Remove one, or number the steps apart."
                        : tie
                                + ", so the log is more than one run. Add a column 'episode', or name the one that tells them apart in 'columns', as in {\"episode\": \"machine\"}.");
    }

    private int episodeOf(Line row) {
        return header.has(Column.EPISODE)
                ? episodes.number(header.name(row, header.of(Column.EPISODE)), row.number())
                : 0;
    }

    private boolean isTruncated(Line row) {
        return header.has(Column.TRUNCATED) && Flags.read(header, row, Column.TRUNCATED);
    }

    private boolean ends(Line row) {
        return row.cell(header.of(Column.ACTION)).isEmpty() || isTruncated(row) || Flags.read(header, row, Column.DONE);
    }
}
