package dev.sojourn.format.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.format.SourceFile;
import java.util.List;
import org.junit.jupiter.api.Test;

class DictionaryTest {
    @Test
    void namesAtTheEdgeOfPackingStayApart() {
        List<String> names =
                List.of("a", "aa", "é", "i", "\u0001i", "123456789", "0123456789", "1123456789", "\u007f".repeat(9));
        Dictionary dictionary = new Dictionary(SourceFile.of(null, "").holdings());
        for (int round = 0; round < 2; round++) {
            assertThat(names.stream().map(name -> dictionary.number(name, 1)))
                    .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
        }
    }
}
