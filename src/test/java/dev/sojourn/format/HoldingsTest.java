package dev.sojourn.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.task.Registry;
import dev.sojourn.testing.Hoards;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What readers say of their memory, and what becomes of a failure that is not the file's. */
class HoldingsTest {

    static Stream<String> names() {
        return Hoards.all().keySet().stream().filter(name -> !name.matches("commands.prism|rows.json"));
    }

    private static void read(SourceFile file, LongConsumer listener) {
        ModelSource source = ModelSource.of(file).watchedBy(listener);
        Registry.format(null, source).read(source);
    }

    @ParameterizedTest
    @MethodSource("names")
    void aRefusalOfMemoryStopsEveryReaderAndArrivesAsItWasThrown(String name) {
        RuntimeException refusal = new IllegalStateException("no memory");

        assertThatThrownBy(() -> read(SourceFile.of(name, Hoards.all().get(name).apply(1_000_000)), bytes -> {
                    if (bytes > 0) {
                        throw refusal;
                    }
                }))
                .isSameAs(refusal);
    }
}
