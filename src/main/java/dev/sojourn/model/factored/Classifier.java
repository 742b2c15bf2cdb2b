package dev.sojourn.model.factored;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.input.InvalidInputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.stream.Stream;

/** Sorts the points of a box into the classes that give the same value to every key. */
final class Classifier {
    private static final int POINTS_BETWEEN_CHECKS = 1 << 18;

    private final Formula[] keys;

    /** For each key: the number of each of its values, and of each pair of that and what the keys before it gave. */
    private final Long2IntOpenHashMap[] values;

    private final Long2IntOpenHashMap[] prefixes;
    private final long[] lastValue;
    private final int[] lastPrefix;
    private final IntArrayList classOfTuple = new IntArrayList();
    private final IntArrayList witnesses = new IntArrayList();
    private boolean hasLast;

    private Classifier(Formula[] keys) {
        this.keys = keys;
        this.values =
                Stream.generate(Long2IntOpenHashMap::new).limit(keys.length).toArray(Long2IntOpenHashMap[]::new);
        this.prefixes =
                Stream.generate(Long2IntOpenHashMap::new).limit(keys.length).toArray(Long2IntOpenHashMap[]::new);
        this.lastValue = new long[keys.length];
        this.lastPrefix = new int[keys.length];
    }

    static Axis.Classes of(Box box, List<Expression> keys, Domains domains) {
        Classifier classifier =
                new Classifier(keys.stream().map(domains::formula).toArray(Formula[]::new));
        int[] classOf = new int[(int) box.size()];
        double[] frame = domains.draws().frame;
        box.write(0, frame);
        for (int first = 0; first < classOf.length; first += POINTS_BETWEEN_CHECKS) {
            int from = first;
            domains.resources.forEach(1, only -> classifier.classify(box, frame, classOf, from));
        }
        return new Axis.Classes(box, keys, classifier.witnesses.size(), classOf, classifier.witnesses.toIntArray());
    }

    private void classify(Box box, double[] frame, int[] classOf, int first) {
        for (int point = first; point < Math.min(classOf.length, first + POINTS_BETWEEN_CHECKS); point++) {
            int tuple = tuple(frame);
            if (tuple == classOfTuple.size()) {
                classOfTuple.add(witnesses.size());
            }
            // A key that fails may lie in a branch that is not taken, so such a point is like no other.
            classOf[point] = tuple < 0 ? witnesses.size() : classOfTuple.getInt(tuple);
            if (classOf[point] == witnesses.size()) {
                witnesses.add(point);
            }
            box.advance(frame);
        }
    }

    /** Neighbouring points mostly share their first keys, which then need no lookup. */
    private int tuple(double[] frame) {
        boolean same = hasLast;
        hasLast = false;
        try {
            for (int k = 0; k < keys.length; k++) {
                long bits = Double.doubleToRawLongBits(keys[k].value(frame) + 0.0);
                same &= bits == lastValue[k];
                if (!same) {
                    lastValue[k] = bits;
                    lastPrefix[k] = k == 0
                            ? number(values[0], bits)
                            : number(prefixes[k], ((long) lastPrefix[k - 1] << 32) | number(values[k], bits));
                }
            }
        } catch (InvalidInputException failure) {
            return -1;
        }
        hasLast = true;
        return lastPrefix[keys.length - 1];
    }

    private static int number(Long2IntOpenHashMap known, long key) {
        int number = known.getOrDefault(key, known.size());
        if (number == known.size()) {
            known.put(key, number);
        }
        return number;
    }
}
