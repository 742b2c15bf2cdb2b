package dev.sojourn.parts.tables;

import dev.sojourn.parts.policy.Choices;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Collects {@link Choices}, and keeps each distribution of the next state once. */
final class ChoiceWriter {
    private final int[] options;
    private final int width;
    private final int useCount;
    private final IntArrayList first = IntArrayList.of(0);
    private final DoubleArrayList cost = new DoubleArrayList();
    private final IntArrayList actions = new IntArrayList();
    private final DoubleArrayList uses = new DoubleArrayList();
    private final IntArrayList ahead = new IntArrayList();
    private final Map<Distribution, Integer> known = new LinkedHashMap<>();
    private final IntArrayList deadEnds = new IntArrayList();
    private long entries;

    ChoiceWriter(int[] options, int width, int useCount) {
        this.options = options;
        this.width = width;
        this.useCount = useCount;
    }

    void add(int[] action, double paid, double[] used, Distribution next) {
        actions.addElements(actions.size(), action);
        cost.add(paid);
        uses.addElements(uses.size(), used);
        ahead.add((int) known.computeIfAbsent(next, unseen -> {
            entries += next.targets().size();
            return known.size();
        }));
    }

    /** No run of the model meets a state without a choice, so it may have any. It gets a dear one that leads back to the start. */
    void endState(int start) {
        if (cost.size() == first.topInt()) {
            deadEnds.add(cost.size());
            add(new int[width], 0, new double[useCount], Distribution.sure(start));
        }
        first.add(cost.size());
    }

    long bytes() {
        return 12L * cost.size() + 4L * actions.size() + 8L * uses.size() + 24 * entries + 120L * known.size();
    }

    Choices build(double deadEndCost) {
        deadEnds.forEach(choice -> cost.set(choice, deadEndCost));
        int[] firstEntry = IntStream.concat(
                        IntStream.of(0),
                        known.keySet().stream().mapToInt(one -> one.targets().size()))
                .toArray();
        Arrays.parallelPrefix(firstEntry, Integer::sum);
        return new Choices(
                first.toIntArray(),
                cost.toDoubleArray(),
                options,
                width,
                actions.toIntArray(),
                useCount,
                uses.toDoubleArray(),
                ahead.toIntArray(),
                firstEntry,
                known.keySet().stream()
                        .flatMapToInt(one -> one.targets().intStream())
                        .toArray(),
                known.keySet().stream()
                        .flatMapToDouble(one -> one.chances().doubleStream())
                        .toArray());
    }
}
