package dev.sojourn.parts.tables;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Some numbers with their chances. Two with the same entries in the same order are equal. */
public record Distribution(IntList targets, DoubleList chances) {

    static Distribution sure(int target) {
        return new Distribution(IntList.of(target), DoubleList.of(1));
    }

    /** Adds up the weights of outcomes that lead to the same number. For one thread. */
    static final class Builder implements Jump.Sink {
        private final Int2DoubleLinkedOpenHashMap weights = new Int2DoubleLinkedOpenHashMap();

        @Override
        public void to(int number, double weight) {
            if (weight > 0) {
                weights.addTo(number, weight);
            }
        }

        void addTo(Builder other, double factor) {
            weights.int2DoubleEntrySet()
                    .fastForEach(entry -> other.to(entry.getIntKey(), factor * entry.getDoubleValue()));
        }

        Builder cleared() {
            weights.clear();
            return this;
        }

        Distribution build() {
            return new Distribution(new IntArrayList(weights.keySet()), new DoubleArrayList(weights.values()));
        }
    }
}
