package dev.sojourn.service.worker;

import dev.sojourn.input.Text;
import dev.sojourn.service.job.Submissions;
import dev.sojourn.task.JobRequest;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.UUID;

/**
 * What a queued job asks of the cluster.
 *
 * @param workers a number, or {@link Submissions#AS_NEEDED}
 * @param had the most workers that have shared a run of it
 * @param memory what it is thought to need, on all of them together
 */
record Demand(UUID id, int workers, int fewest, int had, long memory, boolean cancelled, Duration waited) {
    /** With this much more than its estimate, a solve has room to extrapolate, which makes it several times faster. */
    private static final double COMFORT = 1.3;

    /** How many of so many workers it should run on, if each has so large a pool; or nothing, if they do not suffice. */
    OptionalInt workersOf(int live, long pool) {
        if (workers == Submissions.AS_NEEDED) {
            int most = Math.min(live, JobRequest.MOST_WORKERS);
            return most >= needed(pool) ? OptionalInt.of(Math.min(most, holding(COMFORT, pool))) : OptionalInt.empty();
        } else if (live >= workers) {
            return OptionalInt.of(workers);
        }
        return had > 0 && live >= holding(1, pool) ? OptionalInt.of(live) : OptionalInt.empty();
    }

    /** The size of a cluster in which it could start. */
    int needed(long pool) {
        return workers == Submissions.AS_NEEDED ? holding(Submissions.LEAST_SHARE, pool) : workers;
    }

    private int holding(double share, long pool) {
        return Math.max(fewest, (int) Math.ceil(share * memory / pool));
    }

    /** Why it cannot run on so many workers. */
    String tooFew(int live, long pool) {
        String has = ", and the cluster has " + live + ".";
        return workers == Submissions.AS_NEEDED
                ? "The model needs at least " + Text.count(needed(pool)) + " workers with " + Text.count(pool >> 20)
                        + " MB each" + has
                        + " Start more workers, give them larger heaps (-Xmx), or make the model smaller."
                : "The job asks for " + workers + " workers" + has
                        + " Start more workers, or ask for fewer or for 'auto'.";
    }
}
