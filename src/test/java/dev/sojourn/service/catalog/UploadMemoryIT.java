package dev.sojourn.service.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Hoards;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node with a small heap is sent the worst input for each reader, in sizes that fit and sizes that cannot. */
@Tag("slow")
class UploadMemoryIT {

    @Test
    void everyUploadIsReadOrRefusedAndNoneFillsTheHeap(@TempDir Path folder) throws IOException {
        List<String> command = Stream.concat(
                        Stream.of(ServiceProcess.java(), "-Xmx256m", "-jar", ServiceProcess.jar()),
                        Stream.of(TestDatabase.create().arguments()))
                .toList();
        try (ServiceProcess node = ServiceProcess.launch(folder, command, Map.of())) {
            Api api = node.api();
            Hoards.all().forEach((name, content) -> {
                assertThat(api.upload(Map.of(name, content.apply(50_000))).status())
                        .as(name)
                        .isIn(201, 422);
                for (int size : new int[] {1_000_000, 10_000_000}) {
                    Api.Reply reply = api.upload(Map.of(name, content.apply(size)));
                    assertThat(reply.status()).as(name + " " + reply.text()).isIn(201, 413, 422);
                }
            });

            assertThat(api.upload(Map.of(
                                    "log.csv", Hoards.all().get("episodes.csv").apply(52_000_000)))
                            .text())
                    .contains("Reading this takes over");
            assertThat(node.log()).doesNotContain("OutOfMemoryError", "ran out of memory");
            assertThat(api.finish(api.submit(Models.TAXICAB, "seed: 0"))
                            .get("status")
                            .asString())
                    .isEqualTo("succeeded");
        }
    }
}
