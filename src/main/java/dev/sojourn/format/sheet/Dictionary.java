package dev.sojourn.format.sheet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers names in the order in which they first appear, and keeps the line of each.
 *
 * <p>Looking names up is most of the time that a large table takes, and that time goes on cache misses. So a short
 * plain name is packed into a long, which is compared without fetching any string.
 */
final class Dictionary {
    private static final int BITS_PER_CHARACTER = 7;
    private static final long UNPACKED = -1;

    final List<String> names = new ArrayList<>();
    final IntArrayList lines = new IntArrayList();
    private final Long2IntOpenHashMap packed = new Long2IntOpenHashMap();
    private final Object2IntOpenHashMap<String> others = new Object2IntOpenHashMap<>();

    /** The name must not hold the character zero. */
    int number(String name, int line) {
        long key = pack(name);
        int number = key == UNPACKED ? others.getOrDefault(name, names.size()) : packed.getOrDefault(key, names.size());
        if (number == names.size()) {
            if (key == UNPACKED) {
                others.put(name, number);
            } else {
                packed.put(key, number);
            }
            names.add(name);
            lines.add(line);
        }
        return number;
    }

    private static long pack(String name) {
        if (name.length() * BITS_PER_CHARACTER >= Long.SIZE) {
            return UNPACKED;
        }
        long key = 0;
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) >> BITS_PER_CHARACTER != 0) {
                return UNPACKED;
            }
            key = (key << BITS_PER_CHARACTER) | name.charAt(i);
        }
        return key;
    }
}
