package dev.sojourn.service.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** A node that is started and stopped over one database, beside an API node. */
class RecoveryTest {
    private static final String ENDLESS = "task: simulate, policy: {rule: random}, horizon: 1e15";

    private static TestService node;
    private static Api api;
    private static JdbcClient jdbc;

    @BeforeAll
    static void start() {
        node = TestService.start("--sojourn.role=api");
        api = node.api();
        jdbc = node.database().jdbc();
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @AfterEach
    void clear() {
        jdbc.sql("DELETE FROM job; DELETE FROM ticket_long").update();
    }

    private static TestService worker(String... settings) {
        return TestService.on(
                node.database(),
                Stream.concat(
                                Stream.of("--sojourn.role=worker", "--sojourn.worker.heartbeat=300ms"),
                                Stream.of(settings))
                        .toArray(String[]::new));
    }

    private static void awaitTrue(String query) {
        await().atMost(Duration.ofSeconds(60))
                .until(() -> jdbc.sql("SELECT coalesce((" + query + "), false)")
                        .query(Boolean.class)
                        .single());
    }

    @Test
    void aJobCancelledAfterItWasHandedBackKeepsItsAnswer() {
        String id = api.submit(
                Models.inventory(12, 60), "solver: {name: value-iteration}, tolerance: 0, relativeTolerance: 0");
        try (TestService worker = worker()) {
            api.awaitIteration(id, 5);
        }
        JsonNode job = api.post("/v1/jobs/" + id + "/cancel", "").json();
        assertThat(job.at("/result/stopReason").asString()).isEqualTo("cancelled");
        assertThat(job.at("/result/iterations").asInt()).isGreaterThanOrEqualTo(5);
        assertThat(api.get("/v1/jobs/" + id + "/policy").text().lines()).hasSize(1 + 73 * 73 * 73);
    }

    @Test
    void aWorkerTakesOnlyWhatItCanRunGoesByTheDatabasesClockAndRestartsADeadJobFirst() {
        List<String> ids = Stream.generate(() -> api.submit(Models.TAXICAB, ENDLESS))
                .limit(30)
                .toList();
        jdbc.sql("""
                WITH held AS (
                    UPDATE ticket_long SET picked = true, picked_by = 'gone', last_heartbeat = now() - interval '2 hours'
                    WHERE task_instance = (SELECT max(task_instance) FROM ticket_long) RETURNING task_instance)
                UPDATE job SET status = 'running', run = 1, attempt = 1, ticket = task_instance FROM held WHERE id = ?::uuid""").param(ids.get(29)).update();
        // To this worker alone, the database's clock is an hour behind its own.
        jdbc.sql("""
                CREATE SCHEMA slow;
                CREATE FUNCTION slow.clock_timestamp() RETURNS timestamptz LANGUAGE sql
                    RETURN pg_catalog.clock_timestamp() - interval '1 hour';
                UPDATE ticket_long SET execution_time = execution_time - interval '1 hour'""").update();
        try (TestService worker =
                worker("--spring.datasource.hikari.connection-init-sql=SET search_path = public, slow, pg_catalog")) {
            awaitTrue("SELECT count(*) = 0 FROM ticket_long WHERE picked_by = 'gone' AND picked");
            assertThat(jdbc.sql("SELECT extract(epoch FROM now() - last_heartbeat) FROM ticket_long WHERE picked")
                            .query(Double.class)
                            .list())
                    .hasSize(2)
                    .allMatch(age -> age > 3590 && age < 3660);
            api.delete("/v1/jobs/" + ids.get(0));
            awaitTrue("SELECT bool_or(attempt = 2) FROM job");
            assertThat(jdbc.sql("SELECT count(*) FROM job WHERE status = 'queued'")
                            .query(Long.class)
                            .single())
                    .isEqualTo(27);
        }
    }

    @Test
    void aLongHorizonStopsBeingStoredWhenItIsCancelled() {
        try (TestService worker = worker()) {
            jdbc.sql("""
                    CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(0.02); RETURN NEW; END';
                    CREATE TRIGGER dawdle BEFORE INSERT ON policy_chunk FOR EACH ROW EXECUTE FUNCTION dawdle()""").update();
            String id = api.submit(Models.inventory(5, 20), "criterion: {type: finite-horizon, horizon: 600}");
            awaitTrue("SELECT progress ->> 'phase' = 'storing' FROM job");
            api.post("/v1/jobs/" + id + "/cancel", "");
            JsonNode job = api.finish(id);
            assertThat(job.get("status").asString()).isEqualTo("cancelled");
            assertThat(job.at("/result/warnings/0").asString()).contains("no policy");
        } finally {
            jdbc.sql("DROP FUNCTION dawdle CASCADE").update();
        }
    }

    @Test
    void aDatabaseThatHasBecomeAStandbyIsAnOutage() {
        String name = jdbc.sql("SELECT current_database()").query(String.class).single();
        jdbc.sql("ALTER DATABASE " + name + " SET default_transaction_read_only = on")
                .update();
        node.context().getBean(HikariDataSource.class).getHikariPoolMXBean().softEvictConnections();
        int status = api.post("/v1/models", Models.TAXICAB).status();
        TestService.shared()
                .database()
                .jdbc()
                .sql("ALTER DATABASE " + name + " RESET default_transaction_read_only")
                .update();
        assertThat(status).isEqualTo(503);
        await().atMost(Duration.ofSeconds(30))
                .during(Duration.ofSeconds(1))
                .until(() -> api.post("/v1/models", Models.TAXICAB).status() == 201);
    }
}
