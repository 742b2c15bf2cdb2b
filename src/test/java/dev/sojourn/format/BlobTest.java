package dev.sojourn.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlobTest {
    @Test
    void readingTheStartUnpacksNoLaterChunk() throws IOException {
        byte[] unreadable = {1, 2, 3};
        Blob blob = new Blob(List.of(Blob.of(new byte[] {7, 8}).chunks().get(0), unreadable));
        try (InputStream in = blob.open()) {
            assertThat(in.read()).isEqualTo(7);
        }
    }
}
