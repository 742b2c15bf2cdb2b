package dev.sojourn.service.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.sojourn.service.cluster.Cluster;
import dev.sojourn.service.cluster.ClusterCredentials;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestService;
import dev.sojourn.testing.WorkerCluster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import tools.jackson.databind.JsonNode;

/**
 * Real worker processes that share solves, with things going wrong. They run the scalar kernel without the optimising
 * compiler, so a solve lasts long enough to be hit. The tests that end workers come last, which saves starting new ones.
 */
@org.junit.jupiter.api.Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SharedSolveIT {
    private static final int STATES = 61 * 61 * 61;
    private static final String MODEL = Models.inventory(12, 48);
    private static final String ENDLESS = "solver: {name: value-iteration}, tolerance: 0, relativeTolerance: 0";

    @TempDir
    static Path folder;

    private static WorkerCluster cluster;
    private static Api api;
    private static Task.Outcome truth;

    @BeforeAll
    static void start() throws IOException {
        cluster = new WorkerCluster(
                folder,
                List.of(ServiceProcess.java(), "-Xmx256m", ServiceProcess.QUICK_START, "-jar", ServiceProcess.jar()),
                "--sojourn.worker.memory=40MB",
                "--sojourn.worker.heartbeat=1s",
                "--sojourn.worker.checkpoint-interval=100ms",
                "--sojourn.cluster.patience=1s");
        api = cluster.atLeast(4).api();
        truth = Requests.outcome("{model: " + MODEL + "}");
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    private static <T> T ask(String query, String id, Class<T> type) {
        return cluster.database().jdbc().sql(query).param(id).query(type).single();
    }

    private static String startAndAwaitCheckpoint(int workers) throws IOException {
        cluster.atLeast(workers);
        String id = api.submit(MODEL, "workers: " + workers);
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> ask("SELECT checkpoint IS NOT NULL FROM job WHERE id = ?::uuid", id, Boolean.class));
        return id;
    }

    private static void assertBoundsHold(JsonNode job) {
        assertThat(job.at("/result/lower").asDouble())
                .as(job.toString())
                .isLessThanOrEqualTo(truth.result().upper());
        assertThat(job.at("/result/upper").asDouble())
                .isGreaterThanOrEqualTo(truth.result().lower());
        assertThat(api.get("/v1/jobs/" + job.get("id").asString() + "/policy")
                        .text()
                        .lines()
                        .count())
                .isEqualTo(1 + STATES);
    }

    private static void assertEndedOnceAndRight(String id, int workers, int attempts) {
        JsonNode job = api.finish(id);
        assertThat(job.at("/result/stopReason").asString("")).as(job.toString()).isEqualTo("converged");
        assertThat(job.at("/result/upper").asDouble() - job.at("/result/lower").asDouble())
                .isLessThanOrEqualTo(1e-6);
        assertBoundsHold(job);
        assertThat(job.at("/result/details/workers").asInt()).isEqualTo(workers);
        assertThat(job.get("attempt").asInt()).isEqualTo(attempts);
        await().untilAsserted(() -> assertThat(cluster.logged(id, "Ended as")).hasSize(1));
        assertThat(ask("SELECT count(*) FROM checkpoint_chunk WHERE job_id = ?::uuid", id, Long.class))
                .isZero();
        assertThat(ask("SELECT count(DISTINCT run) FROM policy_chunk WHERE job_id = ?::uuid", id, Long.class))
                .isOne();
    }

    @Test
    @Order(1)
    void threeWorkersProveWhatOneDoesAndTheirPolicyServesLikeAnyOther() {
        String id = api.submit(MODEL, "workers: 3");
        assertEndedOnceAndRight(id, 3, 1);

        String policy = "/v1/jobs/" + id + "/policy";
        for (int x1 : List.of(-48, -28, -27, -8, -7, 0, 12)) {
            int[] state = {x1, 1, -2};
            JsonNode decision = api.post(policy + "/lookup", "{states: [{x1: " + x1 + ", x2: 1, x3: -2}]}")
                    .json()
                    .at("/decisions/0");
            assertThat(decision.get("action").asString())
                    .isEqualTo(truth.policy().actions().describe(truth.policy().action(state)));
            assertThat(decision.get("bias").asDouble())
                    .isCloseTo(
                            truth.policy()
                                    .column(PolicyTable.BIAS)
                                    .applyAsDouble(truth.policy().index().indexOf(state)),
                            within(1e-2));
        }
        assertThat(api.post(policy + "/slice", "{x: x1, y: x2}").json().get("cells"))
                .hasSize(61 * 61);
        assertThat(api.get(policy + "/outline").json().get("states").asInt()).isEqualTo(STATES);
        assertThat(api.get("/v1/jobs/" + id + "/trace").json().get("points").size())
                .isGreaterThan(10);
        assertThat(api.finish(api.submit(MODEL, "workers: 2, maxIterations: 1, warmStart: {jobId: " + id + "}"))
                        .at("/result/upper")
                        .asDouble())
                .isCloseTo(truth.result().value(), within(2e-6));
    }

    @Test
    @Order(2)
    void twoJobsThatEachWantMostOfTheWorkersTakeTurnsWhileOthersFlow() {
        List<String> rivals = Stream.generate(() -> api.submit(MODEL, "workers: 3, " + ENDLESS))
                .limit(2)
                .toList();
        Function<String, JsonNode> read = id -> api.get("/v1/jobs/" + id).json();
        String first = await().atMost(Duration.ofSeconds(60))
                .until(
                        () -> rivals.stream()
                                .filter(id ->
                                        read.apply(id).at("/progress/iteration").asInt(0) > 5)
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        String second = rivals.get(1 - rivals.indexOf(first));

        for (String small : List.of(Models.TAXICAB, Models.inventory(4, 14))) {
            assertThat(api.finish(api.submit(small, "seed: 0")).get("status").asString())
                    .isEqualTo("succeeded");
        }
        assertThat(read.apply(second).get("status").asString()).isEqualTo("queued");
        assertThat(ask("SELECT count(*) FROM cluster_seat WHERE job_id = ?::uuid", second, Long.class))
                .isZero();

        for (String id : List.of(first, second)) {
            api.awaitIteration(id, 5);
            api.post("/v1/jobs/" + id + "/cancel", "");
            JsonNode job = api.finish(id);
            assertThat(job.get("status").asString()).isEqualTo("cancelled");
            assertThat(job.get("attempt").asInt()).isOne();
            assertBoundsHold(job);
        }
    }

    @Test
    @Order(3)
    void aTimeLimitGivesTheBoundsSoFar() {
        JsonNode job = api.finish(api.submit(MODEL, "workers: 2, timeLimitSeconds: 2, " + ENDLESS));

        assertThat(job.at("/result/stopReason").asString("")).as(job.toString()).isEqualTo("time-limit");
        assertBoundsHold(job);
    }

    @Test
    @Order(4)
    void autoTakesAsManyWorkersAsTheModelTurnsOutToNeed() {
        String irregular = """
                {kind: factored, variables: {x: {min: 0, max: 299999}}, costRate: x, events: [
                  {for: i in 1..9, rate: i + 1 / (x + 1), when: x >= i, next: {x: x - i}}]}""";
        Function<String, JsonNode> brief =
                model -> api.finish(api.submit(model, "workers: auto, maxIterations: 1, keep: nothing"));

        assertThat(brief.apply(MODEL).at("/result/details/workers").asInt()).isOne();
        assertThat(brief.apply(Models.inventory(25, 74))
                        .at("/result/details/workers")
                        .asInt())
                .isEqualTo(3);
        JsonNode grown = brief.apply(irregular);
        assertThat(grown.at("/result/details/workers").asInt(0))
                .as(grown.toString())
                .isGreaterThan(1);
        assertThat(grown.get("attempt").asInt()).isOne();
    }

    @Test
    @Order(5)
    void whatTheClusterCannotDoFailsWithTheReason() {
        BiFunction<String, String, String> error =
                (model, workers) -> api.finish(api.submit(model, "workers: " + workers))
                        .at("/error/detail")
                        .asString("");
        String faulty =
                "{kind: factored, variables: {x: {min: 0, max: 9999}}, cost: '1 / (x - 9000)', next: {x: 'max(0, x - 1)'}}";

        assertThat(error.apply(MODEL, "9")).contains("asks for 9 workers", "has 4");
        assertThat(error.apply(Models.inventory(25, 174), "auto")).contains("at least 11 workers", "has 4");
        assertThat(error.apply(Models.inventory(25, 174), "2")).contains("needs more than 213 MB");
        assertThat(error.apply(faulty, "3")).contains("9000");
    }

    /** It comes last, since the stranger rewrites the table of members, which the other tests wait on. */
    @Test
    @Order(11)
    void aPeerWithoutTheCredentialsIsTurnedAway() throws Exception {
        cluster.atLeast(4);
        String address = cluster.database()
                .jdbc()
                .sql("SELECT min(ip) FROM cluster_member")
                .query(String.class)
                .single();
        ClusterCredentials.Pem own = cluster.database()
                .jdbc()
                .sql("SELECT certificate, private_key FROM cluster_credential")
                .query((row, number) -> new ClusterCredentials.Pem(row.getString(1), row.getString(2)))
                .single();
        ClusterCredentials.Pem other = ClusterCredentials.generate();
        PemSslStoreDetails trusted = PemSslStoreDetails.forCertificate(own.certificate());

        assertThat(isKeptWaiting(address, own.bundle().createSslContext())).isTrue();
        for (PemSslStoreDetails key : Arrays.asList(
                null, PemSslStoreDetails.forCertificate(other.certificate()).withPrivateKey(other.privateKey()))) {
            assertThat(isKeptWaiting(
                            address,
                            SslBundle.of(new PemSslStoreBundle(key, trusted)).createSslContext()))
                    .isFalse();
        }

        Path certificate = Files.writeString(folder.resolve("other.crt"), other.certificate());
        try (TestService stranger = TestService.on(
                cluster.database(),
                "--sojourn.cluster.enabled=true",
                "--sojourn.cluster.port=0",
                "--sojourn.cluster.ssl-bundle=other",
                "--spring.ssl.bundle.pem.other.keystore.certificate=" + certificate,
                "--spring.ssl.bundle.pem.other.keystore.private-key="
                        + Files.writeString(folder.resolve("other.key"), other.privateKey()),
                "--spring.ssl.bundle.pem.other.truststore.certificate=" + certificate)) {
            assertThat(stranger.context().getBean(Cluster.class).survey()).hasSize(1);
            assertThat(cluster.live()).noneMatch(worker -> worker.log().contains("Workers in the cluster: 5"));
        }
    }

    /** Whether a worker, after the handshake, waits for a first message where it would have sent an alert. */
    private static boolean isKeptWaiting(String address, SSLContext tls) throws IOException {
        int port = Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
        try (SSLSocket socket =
                (SSLSocket) tls.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port)) {
            socket.startHandshake();
            socket.setSoTimeout(800);
            return socket.getInputStream().read() >= 0;
        } catch (SocketTimeoutException waiting) {
            return true;
        } catch (SSLException | SocketException refused) {
            return false;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Joined as worker 2", "Started attempt 1"})
    @Order(7)
    void aFrozenMemberOrLeaderIsLeftBehindAndWritesNothingWhenItThaws(String role) throws IOException {
        String id = startAndAwaitCheckpoint(4);
        ServiceProcess frozen = cluster.thatLogged(id, role);

        frozen.signal("STOP");
        cluster.thatLogged(id, "Resumed from iteration");
        frozen.signal("CONT");

        assertEndedOnceAndRight(id, 3, 2);
        assertThat(cluster.atLeast(4).live()).contains(frozen);
    }

    @Test
    @Order(8)
    void aKilledLeadersJobResumesOnTheRest() throws IOException {
        String id = startAndAwaitCheckpoint(4);

        cluster.thatLogged(id, "Started attempt 1").kill();

        assertEndedOnceAndRight(id, 3, 2);
        assertThat(cluster.logged(id, "Resumed from iteration")).hasSize(3);
    }

    @Test
    @Order(9)
    void aKilledMembersJobResumesOnTheRest() throws IOException {
        String id = startAndAwaitCheckpoint(3);

        cluster.thatLogged(id, "Joined as worker 3").kill();

        assertEndedOnceAndRight(id, Math.min(3, cluster.live().size()), 2);
        assertThat(cluster.logged(id, "Resumed from iteration")).isNotEmpty();
    }

    @Test
    @Order(10)
    void sigtermToAMemberHandsTheJobBackAtNoCost() throws IOException {
        String id = startAndAwaitCheckpoint(2);
        api.awaitIteration(id, 10);

        cluster.thatLogged(id, "Joined as worker 2").close();

        assertEndedOnceAndRight(id, Math.min(2, cluster.live().size()), 1);
        assertThat(cluster.logged(id, "Resumed from iteration")
                        .map(line -> Integer.valueOf(line.replaceFirst(".* ", ""))))
                .isNotEmpty()
                .allMatch(iteration -> iteration >= 10);
    }
}
