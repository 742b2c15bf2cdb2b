package dev.sojourn.parts.tables;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.parts.structure.Reads;
import dev.sojourn.process.Coordinate;
import dev.sojourn.process.StepFormulas;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** A frame, and the ways of filling in its random values. It keeps count of what a bound must allow for. For one thread. */
final class Outcomes {
    /** A part may meet a state or a choice that the whole model never does, so a failure there is no fault. */
    @SuppressWarnings("StaticAssignmentOfThrowable") // It is always caught, and thrown too often to be made anew.
    static final InvalidInputException FAILURE = new InvalidInputException("", "A formula has no value here.");

    /** Formulas may fail on outcomes with so little chance between them, which no simulated run meets either. */
    private static final double RARE = 1e-10;

    private static final int MOST_KEPT = 4096;

    final double[] frame;
    /** The most chance that one expectation left out. */
    double lost;
    /** The most outcomes in one expectation. */
    long longest;
    /** The outcomes since this was last set. */
    long count;

    private final Reads reads;
    private final Allowance allowance;
    private final Map<Integer, Law> laws = new HashMap<>();
    private final DoubleArrayList key = new DoubleArrayList();
    private double leftOut;

    @SuppressWarnings("ArrayRecordComponent")
    private record Law(Formula[] inputs, Map<DoubleList, StepFormulas.Distribution> known) {}

    Outcomes(Reads reads, double[] frame, Allowance allowance) {
        this.reads = reads;
        this.frame = frame;
        this.allowance = allowance;
    }

    static Formula compile(Expression expression) {
        return new Formula(expression, (what, frame) -> FAILURE);
    }

    /**
     * Stands at each combination of some random values in turn, and gives its chance.
     *
     * @param negligible a combination with less chance than this is left out
     */
    void forEach(int[] randoms, double negligible, DoubleConsumer visitor) {
        long before = count;
        leftOut = 0;
        descend(randoms, 0, 1, negligible, visitor);
        lost = Math.max(lost, leftOut);
        longest = Math.max(longest, count - before);
    }

    private void descend(int[] randoms, int depth, double chance, double negligible, DoubleConsumer visitor) {
        try {
            if (depth == randoms.length) {
                count();
                visitor.accept(chance);
                return;
            }
            StepFormulas.Distribution law = distribution(randoms[depth]);
            for (int i = 0; i < law.values().length; i++) {
                double further = chance * law.chances()[i];
                frame[reads.formulas.firstRandom() + randoms[depth]] = law.values()[i];
                if (further < negligible) {
                    leftOut += further;
                } else {
                    descend(randoms, depth + 1, further, negligible, visitor);
                }
            }
        } catch (InvalidInputException failure) {
            leftOut += chance;
            if (leftOut > RARE) {
                throw failure;
            }
        }
    }

    /** Counts one evaluation against the allowance. */
    void count() {
        if (++count % MOST_KEPT == 0) {
            allowance.spend(25 * MOST_KEPT);
        }
    }

    private StepFormulas.Distribution distribution(int random) {
        StepFormulas.Draw draw = reads.formulas.random().get(random);
        Law law = laws.computeIfAbsent(
                random,
                unseen -> new Law(
                        draw.inputs().stream().map(Outcomes::compile).toArray(Formula[]::new), new HashMap<>()));
        key.clear();
        for (Formula input : law.inputs) {
            key.add(input.value(frame));
        }
        StepFormulas.Distribution found = law.known.get(key);
        if (found == null) {
            found = draw.distribution().apply(frame);
            allowance.spend(200.0 * found.values().length);
            if (law.known.size() < MOST_KEPT) {
                law.known.put(new DoubleArrayList(key), found);
            }
        }
        return found;
    }

    /** Writes one combination of some variables, whose number is that of {@link Coordinate#number}. */
    void write(IntList variables, List<Coordinate> coordinates, int number) {
        for (int i = variables.size() - 1, rest = number;
                i >= 0;
                rest /= coordinates.get(i--).size()) {
            frame[variables.getInt(i)] =
                    coordinates.get(i).min() + rest % coordinates.get(i).size();
        }
    }
}
