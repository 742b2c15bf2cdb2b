package dev.sojourn.service.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.service.Settings;
import dev.sojourn.service.cluster.Cluster;
import dev.sojourn.service.cluster.WorkerGroup;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.job.Submissions;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.http.HttpStatus;

/** Which shared jobs may start, and what the parts of one add up to. */
class GroupSchedulerTest {
    private static final long POOL = 1000 << 20;
    private static final Duration LONG_AGO = Duration.ofHours(1);

    private final GroupScheduler groups = new GroupScheduler(
            null,
            null,
            null,
            new org.springframework.boot.context.properties.bind.Binder(
                            new MapConfigurationPropertySource(Map.of("sojourn.cluster.patience", "0s")))
                    .bindOrCreate("sojourn", Settings.class));

    private static Demand job(int workers, int had, double pools, Duration waited) {
        return new Demand(UUID.randomUUID(), workers, 1, had, (long) (pools * POOL), false, waited);
    }

    private Map<UUID, GroupScheduler.Plan> plans(String live, String taken, Demand... jobs) {
        return plans(live, live.length(), taken, jobs);
    }

    private Map<UUID, GroupScheduler.Plan> plans(String live, int inDatabase, String taken, Demand... jobs) {
        return groups.plans(
                List.of(jobs),
                // A capital is a worker with no memory free.
                Stream.of(live.split("", -1))
                        .filter(name -> !name.isEmpty())
                        .map(name -> new Cluster.Offer(name, POOL, Character.isUpperCase(name.charAt(0)) ? 0 : POOL))
                        .toList(),
                new Roster.Census(inDatabase, POOL),
                Set.of(taken.split(",", -1)),
                "a");
    }

    private List<String> workers(String live, String taken, Demand job) {
        return plans(live, taken, job).get(job.id()) instanceof GroupScheduler.Start start
                ? start.workers()
                : List.of();
    }

    @Test
    void aJobGetsAllItsWorkersOrNone() {
        Demand three = job(3, 0, 1, Duration.ZERO);

        assertThat(workers("dCba", "", three)).containsExactly("a", "d", "b");
        assertThat(plans("abcd", "c,d", three)).isEmpty();
        assertThat(plans("abCD", "", three)).isEmpty();
    }

    @Test
    void aSmallerJobPassesOneThatWaitsButNotForEver() {
        Demand two = job(2, 0, 1, Duration.ZERO);

        assertThat(plans("abcd", "c,d", job(3, 0, 1, Duration.ZERO), two)).containsOnlyKeys(two.id());
        assertThat(plans("abcd", "c,d", job(3, 0, 1, LONG_AGO), two)).isEmpty();
        assertThat(plans("ab", "", job(3, 3, 2.5, LONG_AGO), two))
                .as("one that waits for more workers holds up nobody")
                .containsOnlyKeys(two.id());
    }

    @Test
    void aJobThatHasLostAWorkerGoesOnIfTheRestSufficeAndOtherwiseWaits() {
        Demand fresh = job(3, 0, 1.5, LONG_AGO);

        assertThat(workers("ab", "", job(3, 3, 1.5, LONG_AGO))).hasSize(2);
        assertThat(plans("ab", "", job(3, 3, 2.5, LONG_AGO))).isEmpty();
        assertThat(plans("ab", "", job(Submissions.AS_NEEDED, 3, 2.9, LONG_AGO)))
                .isEmpty();
        assertThat(plans("ab", "", fresh).get(fresh.id())).isInstanceOf(GroupScheduler.End.class);
    }

    @Test
    void aWorkerThatIsCutOffFailsOnlyWhatAllOfThemCouldNotRun() {
        Demand three = job(3, 0, 1, LONG_AGO);
        Demand five = job(5, 0, 1, LONG_AGO);

        assertThat(plans("a", 4, "", three, job(Submissions.AS_NEEDED, 0, 3, LONG_AGO), five))
                .containsOnlyKeys(five.id());
    }

    @Test
    void autoLeavesRoomToExtrapolateIfThereAreWorkersForThat() {
        Demand auto = job(Submissions.AS_NEEDED, 0, 1.9, Duration.ZERO);

        assertThat(workers("abcd", "", auto)).hasSize(3);
        assertThat(workers("ab", "", auto)).hasSize(2);
    }

    @Test
    void aPolicyIsPublishedOnlyIfEveryBlockWasStored() {
        Task.Outcome outcome = Requests.outcome("{model: " + Models.TAXICAB + "}");
        Lease.Ending own = Lease.Ending.of(
                outcome.result(), StoredPolicy.inMemory(outcome.policy()).header(), 5);
        MemberReport stored = new MemberReport(false, false, null, 5, 0);
        MemberReport refused = new MemberReport(false, false, ProblemDetails.of(HttpStatus.CONFLICT, "No."), -1, 0);

        assertThat(MemberReport.merge(own, List.of(stored, stored)).bytes()).isEqualTo(10);
        assertThat(MemberReport.merge(own, List.of(stored, new MemberReport(false, true, null, -1, 0))))
                .extracting(Lease.Ending::status, Lease.Ending::policy)
                .containsExactly(Job.Status.CANCELLED, null);
        assertThat(MemberReport.merge(own, List.of(stored, refused)).error()).isEqualTo(refused.error());
        assertThatThrownBy(() ->
                        MemberReport.merge(own, List.of(stored, refused, new MemberReport(false, false, null, -1, 7))))
                .isInstanceOfSatisfying(
                        MemoryPool.Outgrown.class, e -> assertThat(e.needed()).isEqualTo(21));
        assertThatThrownBy(() -> MemberReport.merge(own, List.of(stored, new MemberReport(true, false, null, 5, 0))))
                .isInstanceOf(WorkerGroup.Broken.class);
    }
}
