package dev.sojourn.parts.tables;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Span;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.parts.policy.Choices;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.structure.Part;
import dev.sojourn.parts.structure.Reads;
import dev.sojourn.process.Coordinate;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the choices of one part, in one context after another. For one thread. */
final class PartLister {
    private static final double MOST_CHOICES = 2e7;

    /** A state without a choice costs this many times the dearest choice. */
    private static final double DEAD_END = 100;

    final List<Options> shared;
    /** False if the part and the shared variables move on the same random values or events. */
    final boolean inRows;

    final PartStep step;
    final boolean readsShared;
    final boolean readsStage;

    private final Part part;
    private final Decomposition parts;
    private final Outcomes outcomes;
    private final MemoryBudget memory;
    private final List<Coordinate> coordinates;
    private final List<Formula> conditions;
    private final List<Formula> ends;
    private final int start;

    PartLister(Part part, Setup setup, Span[] scratch, Outcomes outcomes) {
        this.part = part;
        this.parts = setup.parts();
        this.outcomes = outcomes;
        this.memory = setup.workspace().memory();
        Reads reads = parts.reads;
        List<Expression> moving =
                part.variables.intStream().mapToObj(reads.formulas.next()::get).toList();
        this.inRows = !setup.timing().continuous()
                && Arrays.stream(reads.randoms(reads.of(moving)))
                        .noneMatch(random -> setup.sharedReads().get(reads.formulas.firstRandom() + random));
        IntList numbered = new IntArrayList(inRows ? IntList.of() : parts.sharedVariables());
        numbered.addAll(part.variables);
        List<Expression> expressions = new ArrayList<>(part.expressions(reads.formulas));
        BitSet read = reads.of(expressions);
        Arrays.stream(reads.randoms(read))
                .forEach(random ->
                        expressions.addAll(reads.formulas.random().get(random).inputs()));
        this.shared = parts.sharedDecisions().stream()
                .filter(decision -> read.get(decision.slot()))
                .map(decision -> new Options(decision, expressions, parts, scratch, outcomes))
                .toList();
        this.readsShared = !inRows || parts.sharedVariables().intStream().anyMatch(read::get);
        this.readsStage = read.get(reads.formulas.stageSlot())
                || (!inRows && setup.sharedReads().get(reads.formulas.stageSlot()));
        this.step =
                new PartStep(part, numbered, parts, setup.timing(), Timing.rates(part.events, setup.spans()), outcomes);
        this.coordinates = parts.coordinates(part.variables);
        this.conditions = part.conditions.stream().map(Outcomes::compile).toList();
        this.ends = part.decisions.stream()
                .flatMap(one -> Stream.of(one.lowest(), one.highest()))
                .map(Outcomes::compile)
                .toList();
        this.start = Coordinate.number(parts.coordinates(numbered), setup.initial());
    }

    /**
     * The choices in the context that the frame holds.
     *
     * @param values for each shared decision, a value for each option
     */
    Choices list(int sharedValue, List<IntList> values) {
        int states = (int) Coordinate.count(coordinates);
        int width = shared.size() + part.decisions.size();
        int[] lowest = new int[width];
        int[] highest = new int[width];
        int[] options = values.stream().mapToInt(IntList::size).toArray();
        IntStream.range(0, options.length).forEach(i -> highest[i] = options[i] - 1);
        ChoiceWriter writer = new ChoiceWriter(options, width, part.uses.size());
        for (int state = 0; state < states; state++) {
            outcomes.write(part.variables, coordinates, state);
            double count = measure(lowest, highest);
            if (count * states > MOST_CHOICES) {
                throw parts.tooLarge(part, Text.count((long) MOST_CHOICES) + " choices");
            }
            int[] action = lowest.clone();
            for (int i = 0; i < count; i++, advance(action, lowest, highest)) {
                offer(inRows ? state : sharedValue * states + state, action, values, writer);
            }
            writer.endState(start);
            if (!memory.spares(2 * writer.bytes())) {
                throw parts.tooLarge(part, Text.count(writer.bytes() >> 20) + " MB of choices");
            }
        }
        return writer.build(DEAD_END * step.largestCost);
    }

    /** Finds the box of actions in the state that the frame holds, and returns its size. */
    private double measure(int[] lowest, int[] highest) {
        double count = 1;
        try {
            for (int i = 0, own = -shared.size(); i < lowest.length; i++, own++) {
                if (own >= 0) {
                    lowest[i] = ends.get(2 * own).whole(outcomes.frame);
                    highest[i] = ends.get(2 * own + 1).whole(outcomes.frame);
                }
                count *= Math.max(0, (double) highest[i] - lowest[i] + 1);
            }
            return count;
        } catch (InvalidInputException unmet) {
            return 0;
        }
    }

    private static void advance(int[] action, int[] lowest, int[] highest) {
        for (int i = action.length - 1; i >= 0 && action[i]++ == highest[i]; i--) {
            action[i] = lowest[i];
        }
    }

    @SuppressWarnings("EmptyCatch")
    private void offer(int state, int[] action, List<IntList> values, ChoiceWriter writer) {
        outcomes.count();
        for (int i = 0; i < action.length; i++) {
            boolean own = i >= shared.size();
            outcomes.frame[
                    own
                            ? part.decisions.get(i - shared.size()).slot()
                            : shared.get(i).decision.slot()] = own
                    ? action[i]
                    : values.get(i).getInt(action[i]);
        }
        try {
            for (Formula condition : conditions) {
                if (!condition.holds(outcomes.frame)) {
                    return;
                }
            }
            step.describe(state, action, writer);
        } catch (InvalidInputException failure) {
            // The model would refuse this choice, so none of its runs makes it.
        }
    }
}
