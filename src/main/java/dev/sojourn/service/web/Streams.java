package dev.sojourn.service.web;

import dev.sojourn.service.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Counts the requests that hold a thread for long: waits, event streams and downloads. */
@Component
public class Streams {
    /** Fewer than the server has threads, so that other requests are always served. */
    private static final int MOST_IN_ALL = 300;

    private final int mostPerTenant;
    private final Map<Tenant, Integer> open = new HashMap<>();
    private int total;

    /** A place among the open streams. */
    public interface Slot extends AutoCloseable {
        @Override
        void close();
    }

    Streams(Settings settings) {
        mostPerTenant = settings.quotas().streams();
    }

    public Slot open(Tenant tenant) {
        return tryOpen(tenant)
                .orElseThrow(() -> new Refusal(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "Too many streams are open; a tenant may have " + mostPerTenant
                                + " on a node (sojourn.quotas.streams). Close one, or try again shortly."));
    }

    public synchronized Optional<Slot> tryOpen(Tenant tenant) {
        if (total >= MOST_IN_ALL || open.getOrDefault(tenant, 0) >= mostPerTenant) {
            return Optional.empty();
        }
        count(tenant, 1);
        return Optional.of(() -> count(tenant, -1));
    }

    private synchronized void count(Tenant tenant, int change) {
        total += change;
        open.merge(tenant, change, Integer::sum);
        open.remove(tenant, 0);
    }
}
