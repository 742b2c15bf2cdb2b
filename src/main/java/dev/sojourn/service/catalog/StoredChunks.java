package dev.sojourn.service.catalog;

import java.util.AbstractList;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** Chunks that are fetched from the database as they are read, so that a large file is never in the heap whole. */
final class StoredChunks extends AbstractList<byte[]> {
    private final int size;
    private final IntFunction<byte[]> fetch;

    /** A reader looks at the start of a file several times before it reads it through. */
    private final Supplier<byte[]> first;

    StoredChunks(int size, IntFunction<byte[]> fetch) {
        this.size = size;
        this.fetch = fetch;
        this.first = SingletonSupplier.of(() -> fetch.apply(0));
    }

    @Override
    public byte[] get(int number) {
        return number == 0 ? first.get() : fetch.apply(number);
    }

    @Override
    public int size() {
        return size;
    }
}
