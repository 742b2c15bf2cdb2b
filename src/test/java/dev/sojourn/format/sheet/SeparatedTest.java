package dev.sojourn.format.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.format.Blob;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Limits;
import java.util.AbstractList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class SeparatedTest {

    @Test
    void runningOutOfMemoryIsNotBlamedOnAQuotationMark() {
        byte[] chunk = Blob.of("a,b\n".repeat(100).getBytes(UTF_8)).chunks().get(0);
        AtomicBoolean full = new AtomicBoolean();
        List<byte[]> chunks = new AbstractList<>() {
            @Override
            public byte[] get(int number) {
                if (full.get()) {
                    throw new OutOfMemoryError("Only a test");
                }
                return chunk;
            }

            @Override
            public int size() {
                return 2000;
            }
        };
        Sheet sheet = new Separated(new SourceFile("log.csv", new Blob(chunks), Limits.DEFAULT), ',');

        assertThatThrownBy(() -> sheet.visit(row -> {
                    full.set(true);
                    return true;
                }))
                .isInstanceOf(OutOfMemoryError.class);
    }
}
