package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.Holdings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numbers names in the order in which they first appear, and keeps the line of each.
 *
 * <p>Looking names up is most of the time that a large table takes, and that time goes on cache misses. So a short
 * plain name is packed into a long, which is compared without fetching any string.
 */
final class Dictionary {
    private static final int BITS_PER_CHARACTER = 7;
    private static final long UNPACKED = -1;
    private static final Pattern WITH_POINT = Pattern.compile("-?\\d++\\.0++");

    final List<String> names = new ArrayList<>();
    final IntArrayList lines = new IntArrayList();
    private final Long2IntOpenHashMap packed = new Long2IntOpenHashMap();
    private final Object2IntOpenHashMap<String> others = new Object2IntOpenHashMap<>();
    private final BitSet withPoint = new BitSet();
    private final Holdings holdings;
    private @Nullable String respelt;

    Dictionary(Holdings holdings) {
        this.holdings = holdings;
    }

    /** The number of a name, which is added if it is new. The name must not hold the character zero. */
    int number(String written, int line) {
        String name = whole(written);
        int number = find(name);
        if (number < 0) {
            number = names.size();
            long key = pack(name);
            if (key == UNPACKED) {
                others.put(name, number);
            } else {
                packed.put(key, number);
            }
            holdings.add(Holdings.NAME + 2L * written.length());
            names.add(written);
            lines.add(line);
            withPoint.set(number, name.length() < written.length());
        } else if ((name.length() < written.length() || withPoint.get(number))
                && !names.get(number).equals(written)) {
            respelt = respelt != null ? respelt : name.length() < written.length() ? written : names.get(number);
            names.set(number, name);
            withPoint.clear(number);
        }
        return number;
    }

    /** The number of a name, or -1. */
    int find(String written) {
        String name = whole(written);
        long key = pack(name);
        return key == UNPACKED ? others.getOrDefault(name, -1) : packed.getOrDefault(key, -1);
    }

    /** The warning for a whole number that was written in two ways. */
    Optional<String> warning() {
        return Optional.ofNullable(respelt)
                .map(name -> quote(name) + " and " + quote(whole(name))
                        + " were taken as the same name, as was any other whole number written both ways.");
    }

    /** Programs write a whole number as 1.0 in some columns and as 1 in others. */
    private static String whole(String name) {
        return name.endsWith("0")
                        && name.indexOf('.') > 0
                        && WITH_POINT.matcher(name).matches()
                ? name.substring(0, name.indexOf('.'))
                : name;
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
