package dev.sojourn.service.memory;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Counts the heap that each request takes against the pool, until its reply has been written. */
@Component
public class RequestMemory extends OncePerRequestFilter {
    /** A JSON or YAML text takes this many times its length once it is a tree. */
    public static final int TREE_PER_BYTE = 12;

    /** All the server's threads can hold this much at once without asking. */
    private static final long UNCOUNTED = 64 << 10;

    private static final ThreadLocal<@Nullable Account> CURRENT = new ThreadLocal<>();

    private final MemoryPool pool;

    private final class Account {
        MemoryPool.@Nullable Share share;
        long bytes;

        synchronized void add(long more) {
            bytes += more;
            if (bytes > UNCOUNTED) {
                share = share == null ? pool.take(0) : share;
                share.await(bytes);
            }
        }

        synchronized void release() {
            if (share != null) {
                share.close();
            }
            bytes = 0;
        }
    }

    RequestMemory(MemoryPool pool) {
        this.pool = pool;
    }

    /** Adds to what the present request holds, after a short wait if need be, or refuses it. */
    public void hold(long bytes) {
        requireNonNull(CURRENT.get()).add(bytes);
    }

    /** For something that grows: it is told each new size, on any thread. */
    public LongConsumer growing() {
        Account account = requireNonNull(CURRENT.get());
        AtomicLong most = new AtomicLong();
        return bytes -> account.add(Math.max(0, bytes - most.getAndAccumulate(bytes, Math::max)));
    }

    /** Gives back all that the request holds, before it settles down to wait. */
    public void release() {
        requireNonNull(CURRENT.get()).release();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        CURRENT.set(new Account());
        try {
            chain.doFilter(request, response);
        } finally {
            release();
            CURRENT.remove();
        }
    }
}
