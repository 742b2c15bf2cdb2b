package dev.sojourn.engine;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A hash set of states that numbers them as they come. Each is packed into as few bits as it needs. */
final class PackedStates {
    private static final int MOST_WORDS = 1 << 28;

    /** The sign is left free, to mark a state that does not fit. */
    private static final int BITS_PER_WORD = Long.SIZE - 1;

    final int words;
    private final int[] min;
    private final int[] shift;
    private final long[] mask;

    /** The variables of word w run from {@code firstVariable[w]} to {@code firstVariable[w + 1]}. */
    private final int[] firstVariable;

    private final MemoryBudget memory;
    private long[] packed;

    /** Open addressing; a slot holds the state's number plus one. */
    private int[] slots = new int[64];

    private int size;

    PackedStates(Space space, MemoryBudget memory) {
        this.memory = memory;
        min = space.variables().stream().mapToInt(Variable::min).toArray();
        shift = new int[min.length];
        mask = new long[min.length];
        IntArrayList firsts = IntArrayList.of(0);
        for (int i = 0, bit = 0; i < min.length; i++) {
            int width = Long.SIZE
                    - Long.numberOfLeadingZeros(space.variables().get(i).size() - 1);
            if (bit + width > BITS_PER_WORD) {
                firsts.add(i);
                bit = 0;
            }
            shift[i] = bit;
            mask[i] = (1L << width) - 1;
            bit += width;
        }
        words = firsts.size();
        firsts.add(min.length);
        firstVariable = firsts.toIntArray();
        packed = new long[slots.length / 2 * words];
    }

    int size() {
        return size;
    }

    /** Writes a state's words from {@code at} on. Returns false if a variable is too far out of its range. */
    boolean pack(int[] state, long[] keys, int at) {
        long signs = 0;
        for (int word = 0; word < words; word++) {
            keys[at + word] = word(state, word);
            signs |= keys[at + word];
        }
        return signs >= 0;
    }

    private long word(int[] state, int word) {
        long bits = 0;
        long excess = 0;
        for (int i = firstVariable[word]; i < firstVariable[word + 1]; i++) {
            long digit = (long) state[i] - min[i];
            bits |= digit << shift[i];
            excess |= digit & ~mask[i];
        }
        return excess == 0 ? bits : -1;
    }

    void read(int number, int[] state) {
        for (int word = 0; word < words; word++) {
            long bits = packed[number * words + word];
            for (int i = firstVariable[word]; i < firstVariable[word + 1]; i++) {
                state[i] = (int) (((bits >>> shift[i]) & mask[i]) + min[i]);
            }
        }
    }

    /** The number of a packed state, or -1. */
    int find(long[] keys, int at) {
        return slots[slotOf(keys, at)] - 1;
    }

    /** The same, with no room to pack it in. */
    int find(int[] state) {
        long first = word(state, 0);
        long hash = mix(0, first);
        for (int word = 1; word < words; word++) {
            hash = mix(hash, word(state, word));
        }
        for (int slot = (int) hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
            int number = slots[slot] - 1;
            int equal = number >= 0 && packed[number * words] == first ? 1 : 0;
            while (equal > 0 && equal < words && packed[number * words + equal] == word(state, equal)) {
                equal++;
            }
            if (number < 0 || equal == words) {
                return number;
            }
        }
    }

    /** The number of a packed state, which is added if it is new. */
    int add(long[] keys, int at) {
        int slot = slotOf(keys, at);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        System.arraycopy(keys, at, packed, size * words, words);
        slots[slot] = ++size;
        if (size * 2 == slots.length) {
            grow();
        }
        return size - 1;
    }

    private static long mix(long hash, long word) {
        return HashCommon.murmurHash3(hash + word + 1);
    }

    private int home(long[] keys, int at) {
        long hash = 0;
        for (int word = 0; word < words; word++) {
            hash = mix(hash, keys[at + word]);
        }
        return (int) hash & (slots.length - 1);
    }

    private int slotOf(long[] keys, int at) {
        int slot = home(keys, at);
        while (slots[slot] != 0 && !holds(slots[slot] - 1, keys, at)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean holds(int number, long[] keys, int at) {
        for (int word = 0; word < words; word++) {
            if (packed[number * words + word] != keys[at + word]) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        if ((long) size * words >= MOST_WORDS) {
            throw new InvalidInputException(
                    "/model",
                    "The model reaches more than " + Text.count(size)
                            + " states, which is too many to enumerate. Make it smaller." + StateIndex.ALTERNATIVES);
        }
        memory.reserve((long) size * (8L * words + 8), "more than " + Text.count(size) + " reachable states");
        packed = Arrays.copyOf(packed, packed.length * 2);
        slots = new int[slots.length * 2];
        for (int number = 0; number < size; number++) {
            int slot = home(packed, number * words);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = number + 1;
        }
    }
}
