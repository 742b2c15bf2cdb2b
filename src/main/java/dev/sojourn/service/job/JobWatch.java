package dev.sojourn.service.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.input.Json;
import dev.sojourn.service.database.Signals;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.web.Streams;
import dev.sojourn.service.web.Tenant;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Collections;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Follows a job from any node, by reading its row at intervals and whenever a signal says that it has changed. */
@Component
class JobWatch {
    static final String PREFER = "Prefer";

    private static final Pattern WAIT = Pattern.compile("(?i)(?:^|,)\\s*wait\\s*=\\s*\"?0*(\\d{1,9})");
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
    private static final Duration BETWEEN_EVENTS = Duration.ofMillis(250);
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(1);

    private final JobStore jobs;
    private final Signals signals;
    private final Streams streams;

    @FunctionalInterface
    private interface Observer {
        /** Returns whether to go on. */
        boolean sees(JobStore.Standing job) throws IOException;
    }

    private final RequestMemory memory;

    JobWatch(JobStore jobs, Signals signals, Streams streams, RequestMemory memory) {
        this.memory = memory;
        this.jobs = jobs;
        this.signals = signals;
        this.streams = streams;
    }

    /** The job once it has ended, or when the request's preferred wait is over. A busy node may ignore the preference. */
    Job await(HttpServletRequest request, UUID id, Duration usualWait) throws IOException {
        Matcher preference = WAIT.matcher(String.join(",", Collections.list(request.getHeaders(PREFER))));
        long nanos =
                (preference.find() ? Duration.ofSeconds(Long.parseLong(preference.group(1))) : usualWait).toNanos();
        long deadline = System.nanoTime() + Math.min(nanos, LONGEST_WAIT.toNanos());
        Tenant tenant = Tenant.of(request);
        memory.release();
        try (Streams.Slot slot = nanos == 0 ? null : streams.tryOpen(tenant).orElse(null)) {
            return slot == null
                    ? jobs.get(tenant, id)
                    : follow(
                            tenant,
                            id,
                            () -> Math.min(BETWEEN_CHECKS.toNanos(), deadline - System.nanoTime()),
                            job -> System.nanoTime() < deadline);
        }
    }

    /** Sends a {@code progress} event at each change, and a {@code job} event at the end. */
    void stream(Tenant tenant, UUID id, HttpServletResponse response) throws IOException {
        jobs.standing(tenant, id);
        try (Streams.Slot slot = streams.open(tenant)) {
            response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            response.setHeader("X-Accel-Buffering", "no");
            OutputStream out = response.getOutputStream();
            AtomicReference<@Nullable JobProgress> sent = new AtomicReference<>();
            Job last = follow(tenant, id, BETWEEN_EVENTS::toNanos, job -> {
                JobProgress progress = job.progress();
                // A comment stands in for news, which is how a client that has gone is noticed.
                send(
                        out,
                        progress == null || progress.equals(sent.getAndSet(progress))
                                ? ":\n\n"
                                : event("progress", progress));
                return true;
            });
            if (last.hasEnded()) {
                send(out, event("job", last));
            }
        }
    }

    private Job follow(Tenant tenant, UUID id, LongSupplier pauseNanos, Observer observer) throws IOException {
        Semaphore changed = new Semaphore(0);
        try (Signals.Subscription subscription = signals.subscribe(id, changed::release)) {
            while (true) {
                JobStore.Standing job = jobs.standing(tenant, id);
                if (!observer.sees(job) || job.hasEnded() || !signals.isRunning()) {
                    return jobs.get(tenant, id);
                } else if (changed.tryAcquire(pauseNanos.getAsLong(), TimeUnit.NANOSECONDS)) {
                    changed.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private static String event(String name, Object data) {
        return "event: " + name + "\ndata: " + Json.write(data) + "\n\n";
    }

    private static void send(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(UTF_8));
        out.flush();
    }
}
