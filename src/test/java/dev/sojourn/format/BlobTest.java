package dev.sojourn.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.input.Limits;
import dev.sojourn.testing.Gzip;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlobTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1 << 20, 8 << 20, (9 << 20) + 1})
    void bytesComeBackWholeAndTheirNumberIsKnown(int length) throws IOException {
        byte[] bytes = new byte[length];
        new SplittableRandom(1).nextBytes(bytes);
        Blob blob = Blob.of(bytes);
        assertThat(Arrays.mismatch(blob.open().readAllBytes(), bytes)).isEqualTo(-1);
        assertThat(new SourceFile(null, blob, Limits.DEFAULT).size()).isEqualTo(length);
        assertThat(new SourceFile(null, Blob.of(Gzip.of(bytes)), Limits.DEFAULT).size())
                .isEqualTo(length);
    }
}
