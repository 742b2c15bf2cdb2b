package dev.sojourn.format.sheet;

import dev.sojourn.format.Holdings;
import it.unimi.dsi.fastutil.doubles.DoubleBigArrayBigList;
import it.unimi.dsi.fastutil.ints.IntBigArrayBigList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of a log without their successors, in numbered places and primitive lists. A log may have millions waiting. */
final class Steps {
    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
    private final List<String> names = new ArrayList<>();

    /** By place: the line, negative if the row is done and zero if the place is free, and then three names. */
    private final IntBigArrayBigList words = new IntBigArrayBigList();

    /** By place: the payoff, the count, the duration and the measures. */
    private final DoubleBigArrayBigList figures = new DoubleBigArrayBigList();

    private final int width;

    private final Holdings holdings;

    Steps(int measures, Holdings holdings) {
        this.holdings = holdings;
        this.width = 3 + measures;
    }

    int size() {
        return (int) (words.size64() / 4);
    }

    void set(int place, Transition step) {
        while (size() <= place) {
            holdings.add(24 + 12L * width);
            IntStream.range(0, 4).forEach(i -> words.add(0));
            IntStream.range(0, width).forEach(i -> figures.add(0));
        }
        words.set(4L * place, step.done() ? -step.line() : step.line());
        words.set(4L * place + 1, number(step.state()));
        words.set(4L * place + 2, number(step.action()));
        words.set(4L * place + 3, number(step.labels()));
        long first = (long) width * place;
        figures.set(first, step.payoff());
        figures.set(first + 1, step.weight());
        figures.set(first + 2, step.timing());
        for (int i = 0; i < step.measures().length; i++) {
            figures.set(first + 3 + i, step.measures()[i]);
        }
    }

    /** Takes the row out of a place, if it has one. */
    @Nullable
    Transition take(int place) {
        int line = place < size() ? words.set(4L * place, 0) : 0;
        if (line == 0) {
            return null;
        }
        long first = (long) width * place;
        double[] measures = new double[width - 3];
        Arrays.setAll(measures, i -> figures.getDouble(first + 3 + i));
        return new Transition(
                Math.abs(line),
                names.get(words.getInt(4L * place + 1)),
                names.get(words.getInt(4L * place + 2)),
                "",
                figures.getDouble(first + 1),
                figures.getDouble(first),
                figures.getDouble(first + 2),
                line < 0,
                names.get(words.getInt(4L * place + 3)),
                measures);
    }

    /** Takes all the rows out, in the order of their places. */
    void drain(Consumer<Transition> visitor) {
        for (int place = 0; place < size(); place++) {
            Optional.ofNullable(take(place)).ifPresent(visitor);
        }
    }

    private int number(String name) {
        int number = numbers.getOrDefault(name, names.size());
        if (number == names.size()) {
            holdings.add(Holdings.NAME / 2 + 2L * name.length());
            numbers.put(name, number);
            names.add(name);
        }
        return number;
    }
}
