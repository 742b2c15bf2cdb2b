package dev.sojourn.service.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.PolicyWriter;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.SmallModel;
import dev.sojourn.testing.TestService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

class BuiltModelsTest {
    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    void aPackedTableIsTheSameModel(@ForAll long seed) {
        EnumerableModel model = SmallModel.of(seed, true).build();
        EnumerableModel unpacked = PackedTable.unpack(PackedTable.pack(model));
        for (String criterion : List.of("{type: discounted, rate: 0.1}", "{type: reach, target: goal, avoid: bad}")) {
            assertThat(Requests.run(unpacked, "criterion: " + criterion, null)
                            .result()
                            .value())
                    .isEqualTo(Requests.run(model, "criterion: " + criterion, null)
                            .result()
                            .value());
        }
    }

    @Test
    void aLargeTableIsParsedOnceAndThenLoadedPackedOrNotAtAll() {
        TestService service = TestService.shared();
        Api api = service.api();
        String id = api.upload(Map.of(
                        "ring.csv",
                        IntStream.range(0, 100_000)
                                .mapToObj(n -> "state " + n + ",go,state " + (n + 1) % 100_000 + ",1," + n + "\n")
                                .collect(Collectors.joining("", "state,action,to,p,cost\n", ""))))
                .id();
        Supplier<Double> decide = () -> api.finish(api.post(
                                "/v1/jobs",
                                "{modelId: " + id + ", task: decide, state: state 99999, policy: {rule: greedy}}")
                        .id())
                .at("/result/value")
                .asDouble();
        JdbcClient jdbc = service.database().jdbc();
        MemoryPool pool = service.context().getBean(MemoryPool.class);

        jdbc.sql("UPDATE model_chunk SET data = '' WHERE model_id = ?::uuid")
                .param(id)
                .update();
        pool.take(pool.total()).close();
        assertThat(pool.spare().get(UUID.fromString(id)))
                .as("what is spare gives way")
                .isNull();
        assertThat(decide.get()).isEqualTo(99_999);

        jdbc.sql("DELETE FROM packed_chunk WHERE model_id = ?::uuid").param(id).update();
        assertThat(decide.get()).isEqualTo(99_999);
    }

    @Test
    void aLookupReadsNoChunkTwice() {
        List<byte[]> chunks = new ArrayList<>();
        PolicyHeader header = PolicyWriter.write(
                Requests.run(Models.line(300_000, 0.5), "maxIterations: 1", null)
                        .policy(),
                chunks::add);
        List<Integer> read = new ArrayList<>();
        StoredPolicy policy = new StoredPolicy(
                header,
                number -> {
                    read.add(number);
                    return chunks.get(number);
                },
                StoredPolicy.FEW_CHUNKS);
        long[] rows = new SplittableRandom(1).longs(10_000, 0, 300_000).toArray();
        assertThat(policy.rowsOfNames(
                        Arrays.stream(rows).mapToObj(Long::toString).toList()))
                .isEqualTo(rows);
        assertThat(read).doesNotHaveDuplicates();
    }
}
