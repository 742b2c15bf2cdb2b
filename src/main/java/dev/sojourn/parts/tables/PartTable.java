package dev.sojourn.parts.tables;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Span;
import dev.sojourn.parts.policy.Choices;
import dev.sojourn.parts.policy.Offer;
import dev.sojourn.parts.structure.Part;
import dev.sojourn.process.Coordinate;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One part, listed in every context.
 *
 * @param sharedDecisions the slots of those that it reads
 * @param optionValues by context and shared decision, a value for each option
 * @param terminal by value of the shared variables and state
 */
public record PartTable(
        List<Choices> choices,
        IntList sharedDecisions,
        List<List<IntList>> optionValues,
        boolean inRows,
        int start,
        DoubleList terminal,
        Accuracy accuracy) {

    /**
     * What the errors of a table go by.
     *
     * @param longest the most terms in one sum
     * @param lost the most chance that one expectation left out
     */
    public record Accuracy(double largestCost, double largestUse, long longest, double lost) {}

    private record Key(int sharedValue, int stage, List<IntList> values) {}

    public int states() {
        return choices.get(0).states();
    }

    /**
     * @param offered by slot and context, the values of each shared decision
     * @param kept gives the one copy that is kept of equal tables
     */
    static PartTable of(
            Part part,
            Setup setup,
            Map<Integer, List<Offer>> offered,
            UnaryOperator<Choices> kept,
            double[] frame,
            Span[] scratch) {
        Outcomes outcomes = setup.outcomes(frame);
        PartLister lister = new PartLister(part, setup, scratch, outcomes);
        Map<Key, Choices> known = new HashMap<>();
        List<Choices> choices = new ArrayList<>();
        List<List<IntList>> optionValues = new ArrayList<>();
        for (int next = 0; next < setup.contexts(); next++) {
            int context = next;
            int sharedValue = context % setup.sharedValues();
            setup.enter(context, outcomes);
            List<IntList> values = lister.shared.stream()
                    .map(options -> options.values(requireNonNull(offered.get(options.decision.slot()))
                            .get(context)
                            .values()))
                    .toList();
            optionValues.add(values);
            choices.add(known.computeIfAbsent(
                    new Key(
                            lister.readsShared ? sharedValue : 0,
                            lister.readsStage ? context / setup.sharedValues() : 0,
                            values),
                    unseen -> kept.apply(lister.list(sharedValue, values))));
        }
        int terms = part.lump.size() + part.running.size() + part.events.size() + part.terminal.size() + 1;
        return new PartTable(
                choices,
                IntList.of(lister.shared.stream()
                        .mapToInt(options -> options.decision.slot())
                        .toArray()),
                optionValues,
                lister.inRows,
                Coordinate.number(setup.parts().coordinates(part.variables), setup.initial()),
                terminal(part, setup, outcomes),
                new Accuracy(
                        lister.step.largestCost,
                        lister.step.largestUse,
                        terms * Math.max(1, outcomes.longest),
                        outcomes.lost));
    }

    /** A state in which the formula fails is never ended in, so any value will do there. */
    private static DoubleList terminal(Part part, Setup setup, Outcomes outcomes) {
        List<Coordinate> coordinates = setup.parts().coordinates(part.variables);
        int states = (int) Coordinate.count(coordinates);
        Mean terminal = new Mean(part.terminal, 0, setup.parts().reads, outcomes);
        DoubleList values = new DoubleArrayList();
        for (int number = 0; !part.terminal.isEmpty() && number < states * setup.sharedValues(); number++) {
            setup.enter(number / states, outcomes);
            outcomes.write(part.variables, coordinates, number % states);
            values.add(terminal.value());
        }
        return values;
    }
}
