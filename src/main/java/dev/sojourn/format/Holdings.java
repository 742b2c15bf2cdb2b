package dev.sojourn.format;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jetbrains.annotations.ApiStatus;

/** Adds up the heap that one reading of a file comes to hold, and tells the file's owner, who may refuse it. */
@ApiStatus.Internal
public final class Holdings {

    /** What one more of each takes at the peak, in lists and maps that double as they grow, and in the model that is made of them. */
    public static final int NAME = 130;

    public static final int CHOICE = 80;
    public static final int OUTCOME = 40;

    private static final long STEP = 1 << 20;

    private final LongConsumer owner;
    private final AtomicLong bytes = new AtomicLong();

    Holdings(LongConsumer owner) {
        this.owner = owner;
    }

    public void add(long more) {
        long before = bytes.getAndAdd(more);
        if ((before + more) / STEP > before / STEP) {
            owner.accept(before + more);
        }
    }
}
