package dev.sojourn.engine;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.MemoryExceeded;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** The memory that one job may take. Large structures are reserved here before they are allocated. */
public final class MemoryBudget {
    private final long limit;
    private final AtomicLong reserved = new AtomicLong();

    private final LongConsumer claim;

    public MemoryBudget(long limit) {
        this(limit, total -> {});
    }

    /** A budget that is shared with other jobs. {@code claim} hears of each total that is needed, and throws to deny it. */
    public MemoryBudget(long limit, LongConsumer claim) {
        this.limit = limit;
        this.claim = claim;
    }

    /** What is left of this budget, for work that gives all of it back. */
    public MemoryBudget rest() {
        return new MemoryBudget(available(), total -> claim.accept(reserved.get() + total));
    }

    /** Most of this JVM's heap; the rest is left to the garbage collector and to everything else. */
    public static MemoryBudget ofHeap() {
        return new MemoryBudget(Runtime.getRuntime().maxMemory() / 5 * 4);
    }

    /** Reserves memory for {@code purpose}, or refuses the model. */
    public void reserve(long bytes, String purpose) {
        check(bytes, purpose);
        reserved.addAndGet(bytes);
    }

    /** Refuses the model unless there is room for something that will be held only briefly. */
    public void check(long bytes, String purpose) {
        long total = reserved.get() + bytes;
        if (total > limit) {
            throw new MemoryExceeded("With " + purpose + ", this job needs more than "
                    + Text.count(total >> 20) + " MB, and a job may take " + Text.count(limit >> 20)
                    + " MB. Make the model smaller, or give the service a larger heap (-Xmx)."
                    + StateIndex.ALTERNATIVES);
        }
        claim.accept(total);
    }

    /** Whether there is room for something that the job can do without. If so, it is claimed as by {@link #check}. */
    public boolean spares(long bytes) {
        boolean room = bytes <= available();
        if (room) {
            claim.accept(reserved.get() + bytes);
        }
        return room;
    }

    /** Gives back what was reserved for a structure that is no longer held. */
    public void release(long bytes) {
        reserved.addAndGet(-bytes);
    }

    public long available() {
        return limit - reserved.get();
    }
}
