package dev.sojourn.service.memory;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Things that are worth keeping in memory for as long as nothing else needs it. The least recently used go first. */
public final class Spare {
    /** Whatever an entry is said to take, it also holds this much, such as its compiled expressions. */
    private static final long LEAST_BYTES = 256 << 10;

    private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final LongSupplier room;
    private long held;

    private record Entry(Object value, long bytes) {}

    Spare(LongSupplier room) {
        this.room = room;
    }

    public synchronized @Nullable Object get(Object key) {
        Entry entry = entries.get(key);
        return entry == null ? null : entry.value();
    }

    public synchronized void put(Object key, Object value, long bytes) {
        Entry entry = new Entry(value, bytes + LEAST_BYTES);
        if (entry.bytes() <= room.getAsLong()) {
            Entry replaced = entries.put(key, entry);
            held += entry.bytes() - (replaced == null ? 0 : replaced.bytes());
            shrink();
        }
    }

    /** Drops entries until the rest fit. */
    synchronized void shrink() {
        for (Iterator<Entry> oldest = entries.values().iterator(); oldest.hasNext() && held > room.getAsLong(); ) {
            held -= oldest.next().bytes();
            oldest.remove();
        }
    }
}
