package dev.sojourn.format.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Passes items on in batches and in order, so that one batch is taken in on another thread while the next is made. */
final class Conveyor<T> {

    private static final int BATCH = 16_384;

    private final Consumer<T> consumer;
    private CompletableFuture<Void> underWay = CompletableFuture.allOf();
    private List<T> batch = new ArrayList<>();

    private Conveyor(Consumer<T> consumer) {
        this.consumer = consumer;
    }

    /** Runs a producer to its end. If both fail, the consumer's fault is thrown, since it lies at an earlier item. */
    static <T> void run(Consumer<Consumer<T>> producer, Consumer<T> consumer) {
        Conveyor<T> conveyor = new Conveyor<>(consumer);
        try {
            producer.accept(conveyor::add);
        } finally {
            conveyor.await();
            conveyor.batch.forEach(consumer);
        }
    }

    private void add(T item) {
        batch.add(item);
        if (batch.size() == BATCH) {
            await();
            List<T> full = batch;
            underWay = CompletableFuture.runAsync(() -> full.forEach(consumer));
            batch = new ArrayList<>(BATCH);
        }
    }

    private void await() {
        try {
            underWay.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : e;
        }
    }
}
