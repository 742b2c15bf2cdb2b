package dev.sojourn.service.worker;

import dev.sojourn.input.Union;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.job.JobProgress;
import dev.sojourn.service.job.Lane;
import dev.sojourn.service.memory.MemoryPool;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.springframework.stereotype.Component;

/** The meters of the queue and the workers. Every tag takes one of a few fixed values. */
@Component
class JobMetrics {
    private final MeterRegistry registry;

    JobMetrics(MeterRegistry registry, Claims claims, MemoryPool memory) {
        this.registry = registry;
        for (Lane lane : Lane.values()) {
            Gauge.builder("sojourn.queue.depth", () -> claims.queued(lane))
                    .description("Jobs waiting for a worker, on all nodes together")
                    .tag("lane", Union.tagOf(lane))
                    .register(registry);
        }
        Gauge.builder("sojourn.queue.oldest", claims::longestWaitSeconds)
                .baseUnit("seconds")
                .description("How long ago the oldest queued job was accepted")
                .register(registry);
        Gauge.builder("sojourn.memory.pool", memory::total)
                .baseUnit("bytes")
                .description("The heap that this node shares among its jobs")
                .register(registry);
        Gauge.builder("sojourn.memory.free", memory::free)
                .baseUnit("bytes")
                .description("The part of that which no job holds")
                .register(registry);
        retries();
        iterations();
    }

    private Counter retries() {
        return Counter.builder("sojourn.job.retries")
                .description("Runs that started because a worker had died")
                .register(registry);
    }

    void watch(Collection<Monitor> running) {
        Gauge.builder("sojourn.jobs.running", running::size)
                .description("Jobs running on this node")
                .register(registry);
        Gauge.builder(
                        "sojourn.solver.gap",
                        () -> running.stream().mapToDouble(Monitor::gap).max().orElse(0))
                .description("The widest bounds among the jobs running on this node")
                .register(registry);
    }

    void started(Lease lease) {
        retries().increment(lease.attempt() > 1 ? 1 : 0);
        timer("sojourn.job.wait", "From acceptance to the start of a run", lease)
                .register(registry)
                .record(lease.waited());
    }

    void ended(Lease lease, Job.Status status, JobProgress progress) {
        timer("sojourn.job.run", "From the start of a run to the end of its job", lease)
                .tag("status", Union.tagOf(status))
                .register(registry)
                .record((long) (1e9 * progress.elapsedSeconds()), TimeUnit.NANOSECONDS);
        iterations().increment((double) progress.iteration());
    }

    private Counter iterations() {
        return Counter.builder("sojourn.solver.iterations")
                .description("Iterations of the jobs that have ended")
                .register(registry);
    }

    private static Timer.Builder timer(String name, String description, Lease lease) {
        return Timer.builder(name)
                .description(description)
                .tag("task", lease.task())
                .serviceLevelObjectives(LongStream.of(30, 100, 300, 1000, 3000, 10_000, 60_000, 600_000, 3_600_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new));
    }
}
