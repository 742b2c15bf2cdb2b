package dev.sojourn.parts.tables;

import dev.sojourn.expression.Formula;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.parts.policy.Offer;
import dev.sojourn.parts.structure.SharedDecision;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds what a shared decision offers in each context. */
final class Offers {
    private Offers() {}

    /** The values that its own conditions allow, with their costs, and as yet without readers. */
    static List<Offer> of(SharedDecision decision, Setup setup, Outcomes outcomes) {
        List<Formula> conditions =
                decision.conditions().stream().map(Outcomes::compile).toList();
        Mean cost = new Mean(decision.costs(), Double.NaN, setup.parts().reads, outcomes);
        List<Offer> offers = new ArrayList<>();
        for (int context = 0; context < setup.contexts(); context++) {
            setup.enter(context, outcomes);
            Int2DoubleMap costs = new Int2DoubleLinkedOpenHashMap();
            IntStream.rangeClosed(decision.lowest(), decision.highest()).forEach(value -> {
                outcomes.count();
                outcomes.frame[decision.slot()] = value;
                costIfAllowed(conditions, cost, outcomes.frame)
                        .ifPresent(paid -> costs.put(value, setup.timing().leastCost(paid)));
            });
            if (costs.isEmpty()) {
                // No run of the model meets this context.
                costs.put(decision.lowest(), 0);
            }
            setup.workspace().memory().reserve(200 + 64L * costs.size(), "the values of its shared decisions");
            int[] none = IntArrays.EMPTY_ARRAY;
            offers.add(new Offer(costs.keySet().toIntArray(), costs.values().toDoubleArray(), none, none, none, none));
        }
        return offers;
    }

    private static OptionalDouble costIfAllowed(List<Formula> conditions, Mean cost, double[] frame) {
        try {
            return conditions.stream().allMatch(condition -> condition.holds(frame))
                    ? OptionalDouble.of(cost.value())
                    : OptionalDouble.empty();
        } catch (InvalidInputException refused) {
            return OptionalDouble.empty();
        }
    }

    /** The same offer, with the parts that each value concerns. */
    static Offer read(Offer offer, int slot, int context, List<PartTable> tables) {
        IntList position = new IntArrayList();
        List<int[]> readers = new ArrayList<>();
        for (int part = 0; part < tables.size(); part++) {
            int place = tables.get(part).sharedDecisions().indexOf(slot);
            IntList values = place < 0
                    ? IntList.of()
                    : tables.get(part).optionValues().get(context).get(place);
            for (int option = 1; option < values.size(); option++) {
                position.add(Arrays.binarySearch(offer.values(), values.getInt(option)));
                readers.add(new int[] {part, place, option});
            }
        }
        Grouping byValue = new Grouping(readers.size(), offer.values().length, position::getInt);
        IntFunction<int[]> column = field -> Arrays.stream(byValue.all())
                .map(reader -> readers.get(reader)[field])
                .toArray();
        int[] first = IntStream.rangeClosed(0, offer.values().length)
                .map(value -> value == 0 ? 0 : byValue.end(value - 1))
                .toArray();
        return new Offer(offer.values(), offer.cost(), first, column.apply(0), column.apply(1), column.apply(2));
    }
}
