package dev.sojourn.service.worker;

import dev.sojourn.distributed.Collective;
import dev.sojourn.mdp.Checkpoints;
import dev.sojourn.mdp.Progress;
import dev.sojourn.service.cluster.WorkerGroup;
import dev.sojourn.service.job.JobProgress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands between a solver and the database. The solver only touches fields; another thread does the reporting. */
final class Monitor implements Progress, Collective.Source {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final int MOST_POINTS = 500;
    private static final int REPORTS_PER_TRACE = 5;

    private final Lease lease;
    private final @Nullable WorkerGroup group;
    private final @Nullable Collective collective;
    private final Checkpoints checkpoints;
    private final long began = System.nanoTime();
    private final List<JobProgress> points = new ArrayList<>();
    private final AtomicInteger reports = new AtomicInteger();
    private long snapshots;
    private long stride = 1;
    private volatile Phase phase = Phase.BUILDING;
    private volatile @Nullable Snapshot latest;
    private volatile Lease.Standing standing = Lease.Standing.HELD;
    private volatile boolean leaving;
    private volatile long stoppedAt;
    private volatile long listed;
    private volatile double listedShare;

    Monitor(Lease lease, Duration checkpointInterval, @Nullable WorkerGroup group) {
        this.lease = lease;
        this.group = group;
        this.collective = group == null ? null : new Collective(group);
        this.checkpoints = new StoredCheckpoints(lease, checkpointInterval, this::isLeaving, collective);
        if (group != null) {
            group.abandonWhen(this::isLost);
        }
    }

    @Override
    public @Nullable Collective collective() {
        return collective;
    }

    /** How many workers share the run. */
    int workers() {
        return group == null ? 1 : group.size();
    }

    @Override
    public Checkpoints checkpoints() {
        return checkpoints;
    }

    @Override
    public void enter(Phase next) {
        phase = next;
    }

    @Override
    public void built(long states, double fraction) {
        listed = states;
        listedShare = fraction;
    }

    /** Keeps every {@code stride}th snapshot, and doubles the stride whenever the trace is full. */
    @Override
    public synchronized void report(Snapshot snapshot) {
        latest = snapshot;
        if (snapshots++ % stride == 0) {
            points.add(progress());
        }
        if (points.size() == MOST_POINTS) {
            List<JobProgress> kept = IntStream.range(0, MOST_POINTS / 2)
                    .mapToObj(i -> points.get(2 * i))
                    .toList();
            points.clear();
            points.addAll(kept);
            stride *= 2;
        }
    }

    @Override
    public boolean cancelled() {
        return leaving || standing != Lease.Standing.HELD || isFutile();
    }

    JobProgress progress() {
        Snapshot at = latest;
        double elapsed = (System.nanoTime() - began) / 1e9;
        return at == null
                ? new JobProgress(
                        phase,
                        0,
                        null,
                        null,
                        null,
                        phase == Phase.BUILDING ? listedShare : 0,
                        elapsed,
                        phase == Phase.BUILDING ? listed : null)
                : new JobProgress(
                        phase,
                        at.iteration(),
                        at.bounds().lower(),
                        at.bounds().upper(),
                        Double.isNaN(at.estimate()) ? null : at.estimate(),
                        at.fraction(),
                        elapsed,
                        null);
    }

    synchronized JobProgress.Trace trace() {
        boolean upToDate = snapshots == 0 || (snapshots - 1) % stride == 0;
        return new JobProgress.Trace(Stream.concat(points.stream(), upToDate ? Stream.empty() : Stream.of(progress()))
                .toList());
    }

    /** The width of the bounds, or zero if there are none yet. */
    double gap() {
        Snapshot at = latest;
        return at == null || Double.isInfinite(at.bounds().width())
                ? 0
                : at.bounds().width();
    }

    /** Writes the progress, and learns whether to stop. If the database is away, the solver carries on meanwhile. */
    void exchange() {
        try {
            Lease.Standing heard = group != null && group.rank() > 0
                    ? lease.standing()
                    : lease.report(progress(), reports.getAndIncrement() % REPORTS_PER_TRACE == 1 ? trace() : null);
            stoppedAt = cancelled() ? stoppedAt : System.nanoTime();
            standing = heard;
        } catch (RuntimeException e) {
            LOG.debug("Progress of job {} was not written", lease.id(), e);
        }
    }

    /** Stops the run so that the job can go back to the queue. */
    void leave() {
        stoppedAt = cancelled() ? stoppedAt : System.nanoTime();
        leaving = true;
    }

    /** How long ago the run was told to stop, or zero. */
    double secondsSinceStop() {
        return cancelled() ? (System.nanoTime() - stoppedAt) / 1e9 : 0;
    }

    /** Whether the job should go back to the queue, which a cancel by its owner overrides. */
    boolean isLeaving() {
        return leaving && standing == Lease.Standing.HELD;
    }

    boolean isLost() {
        return standing == Lease.Standing.LOST;
    }

    /** Whether nothing that this worker stores could still be published. */
    boolean isFutile() {
        return isLost() || (group != null && group.isBroken());
    }
}
