package dev.sojourn.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shares a batch of items among threads.
 *
 * <p>A sweep of a mid-sized model takes tens of microseconds, less than a pool needs to wake a worker. So helpers
 * spin briefly before they sleep, and each member starts on the same share every time, which is still in its cache.
 * A member that finishes early takes items from the others. A caller that finds the team busy works alone.
 */
public final class Team implements AutoCloseable {
    public static final Team SOLO = new Team(1);
    public static final Team ALL_CORES = new Team(Runtime.getRuntime().availableProcessors());

    private static final long SPIN_NANOS = 200_000;
    /** Ints per cache line: keeps the members' cursors apart. */
    private static final int PADDING = 16;

    private final List<Thread> helpers = new ArrayList<>();
    private final AtomicReference<@Nullable Batch> current = new AtomicReference<>();
    private volatile boolean closed;

    /** One item of a batch. No two items of a batch run at once with the same {@code member}. */
    @FunctionalInterface
    public interface Work {
        void run(int item, int member);
    }

    public Team(int size) {
        for (int i = 1; i < size; i++) {
            int member = i;
            Thread helper = new Thread(() -> help(member), "sojourn-team-" + member);
            helper.setDaemon(true);
            helpers.add(helper);
        }
        helpers.forEach(Thread::start);
    }

    public int size() {
        return helpers.size() + 1;
    }

    /** One value for each member, such as its scratch space. */
    public <T> List<T> each(Supplier<T> supplier) {
        return size() == 1
                ? List.of(supplier.get())
                : Stream.generate(supplier).limit(size()).toList();
    }

    /** Runs every item and returns when all are done. A failure skips the items not yet begun, and is rethrown. */
    public void forEach(int items, Work work) {
        Batch batch = items > 1 && size() > 1 ? new Batch(items, work) : null;
        if (batch == null || !current.compareAndSet(null, batch)) {
            for (int item = 0; item < items; item++) {
                work.run(item, 0);
            }
            return;
        }
        helpers.forEach(LockSupport::unpark);
        batch.join(0);
        for (long since = System.nanoTime(); batch.unfinished.get() > 0; ) {
            if (System.nanoTime() - since < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(SPIN_NANOS / 4);
            }
        }
        current.set(null);
        if (batch.failure instanceof Error error) {
            throw error;
        } else if (batch.failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void help(int member) {
        long since = System.nanoTime();
        while (!closed) {
            if (joinCurrent(member)) {
                since = System.nanoTime();
            } else if (System.nanoTime() - since < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park();
            }
        }
    }

    private boolean joinCurrent(int member) {
        Batch batch = current.get();
        return batch != null && !batch.claimed && batch.join(member);
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }

    private final class Batch {
        final int items;
        final Work work;
        final AtomicIntegerArray taken = new AtomicIntegerArray(size() * PADDING);
        final AtomicInteger unfinished;
        volatile boolean claimed;
        volatile @Nullable Throwable failure;

        Batch(int items, Work work) {
            this.items = items;
            this.work = work;
            this.unfinished = new AtomicInteger(items);
        }

        boolean join(int member) {
            int done = 0;
            for (int turn = 0; turn < size(); turn++) {
                int share = (member + turn) % size();
                int first = (int) ((long) items * share / size());
                int end = (int) ((long) items * (share + 1) / size());
                for (int item; (item = first + taken.getAndIncrement(share * PADDING)) < end; done++) {
                    attempt(item, member);
                }
            }
            claimed = true;
            unfinished.addAndGet(-done);
            return done > 0;
        }

        private void attempt(int item, int member) {
            try {
                if (failure == null) {
                    work.run(item, member);
                }
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        }
    }
}
