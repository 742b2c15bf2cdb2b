package dev.sojourn.service.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What an upload's reply says of how it was read, and that a worker reads it the same way. */
class UploadReadingTest {
    private static final String LOG = "site,state,action,cost,note\nx,a,go,1,\ny,b,go,4,\nx,b,go,4,\ny,a,go,1,\n";

    @Test
    void theReplySaysWhatEachColumnWasTakenForAndColumnsIsKeptWithTheModel() {
        TestService service = TestService.shared();
        Api api = service.api();
        Api.Reply reply = api.upload(Map.of("log.csv", LOG, "columns", "{\"episode\": \"site\"}"));
        forgetBuiltModels(service);
        JsonNode job =
                api.finish(api.post("/v1/jobs", "{modelId: " + reply.id() + "}").id());

        assertThat(reply.json().get("reading")).isEqualTo(Requests.tree("""
                        [{file: log.csv, takenFor: log, columns: {site: episode, state: state, action: action, cost: cost}, leftOut: [note]}]"""));
        assertThat(api.get("/v1/models/" + reply.id()).json().get("reading"))
                .isEqualTo(reply.json().get("reading"));
        assertThat(job.at("/result/value").asDouble()).isCloseTo(2.5, within(1e-6));
    }

    @Test
    void everyOtherFormatHasAReadingAndRefusesColumns() {
        Api api = TestService.shared().api();
        String chain = "dtmc\nmodule m\n x : bool;\n [] true -> true;\nendmodule\n";

        assertThat(api.upload(Map.of("m.pm", chain))
                        .json()
                        .at("/reading/0/takenFor")
                        .asString())
                .isEqualTo("model");
        assertThat(api.upload(Map.of("m.pm", chain, "columns", "{}")).text()).contains("'columns' is for tables");
    }

    @Test
    void aLargeGymnasiumTableKeepsItsStartWhenItIsLoadedAgain() {
        TestService service = TestService.shared();
        Api api = service.api();
        int states = 12_000;
        String table = IntStream.range(0, states)
                .mapToObj(n -> "\"%d\": {\"0\": [[1.0, %1$d, %1$d, false]]}".formatted(n))
                .collect(Collectors.joining(
                        ", ",
                        "{\"P\": {",
                        "}, \"initial_state_distrib\": [" + "0, ".repeat(states - 2) + "0.5, 0.5]}"));
        String id = api.upload(Map.of("env.json", table)).id();
        forgetBuiltModels(service);

        assertThat(api.finish(api.post("/v1/jobs", "{modelId: " + id + "}").id())
                        .at("/result/value")
                        .asDouble())
                .isCloseTo(states - 1.5, within(1e-5));
    }

    private static void forgetBuiltModels(TestService service) {
        MemoryPool pool = service.context().getBean(MemoryPool.class);
        pool.take(pool.total()).close();
    }
}
