package dev.sojourn.format.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.format.Blob;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Limits;
import dev.sojourn.testing.Gzip;
import dev.sojourn.testing.Requests;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
    private static final String JSON = "{\"name\": \"Belém\",\r\n \"n\": [1, 2.5]}";

    private static SourceFile file(byte[] bytes) {
        return new SourceFile(null, Blob.of(bytes), Limits.DEFAULT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingGivesTheSameTree(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] bytes = (mark + JSON).getBytes(Charset.forName(encoding));
            for (SourceFile file : List.of(file(bytes), file(Gzip.of(bytes)))) {
                assertThat(Documents.json(file).toString()).isEqualTo("{\"name\":\"Belém\",\"n\":[1,2.5]}");
                assertThat(Documents.yaml(file).toString())
                        .isEqualTo(Documents.json(file).toString());
            }
        }
    }

    @Test
    void yamlHasAliasesAndMergesButNoSurprisingBooleans() {
        assertThat(Requests.tree("a: &x {p: no, q: 1e-3}\nb: {<<: *x, q: '2'}\nc: *x")
                        .toString())
                .isEqualTo(
                        "{\"a\":{\"p\":\"no\",\"q\":0.001},\"b\":{\"q\":\"2\",\"p\":\"no\"},\"c\":{\"p\":\"no\",\"q\":0.001}}");
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsPlace() throws IOException {
        assertThat(Requests.refusal(() -> Documents.json(SourceFile.of(null, "{\"a\": 1,\n \"a\": 2}"))))
                .contains("line 2", "Duplicate");
        assertThat(Requests.refusal(() -> Documents.json(SourceFile.of(null, "{} {}"))))
                .contains("not valid JSON");
        assertThat(Requests.refusal(() -> Documents.json(SourceFile.of(null, " "))))
                .contains("empty");
        assertThat(Requests.refusal(() -> Requests.tree("a: 1\na: 2"))).contains("line 2", "twice");
        assertThat(Requests.refusal(() -> Requests.tree("a: &x [*x]"))).contains("alias 'x'");
        assertThat(Requests.refusal(() -> Documents.json(file(JSON.getBytes(StandardCharsets.ISO_8859_1)))))
                .contains("line 1", "UTF-8");
        byte[] cut = Arrays.copyOf(Gzip.of(JSON.getBytes(UTF_8)), 20);
        assertThat(Requests.refusal(() -> Documents.json(file(cut)))).contains("cut short");
    }

    @Test
    void eachLimitIsNamedWhenItIsPassed() throws IOException {
        String deep = "[".repeat(100_000);
        assertThat(Requests.refusal(() -> Documents.json(SourceFile.of(null, deep))))
                .contains("sojourn.limits.nesting");
        assertThat(Requests.refusal(() -> Requests.tree(deep))).contains("sojourn.limits.nesting");
        assertThat(Requests.refusal(() -> Requests.tree("[&x 1" + ", *x".repeat(1001) + "]")))
                .contains("sojourn.limits.yaml-aliases");
        String laughs = IntStream.range(1, 40)
                .mapToObj(i -> "a%d: &a%1$d [*a%d, *a%2$d]\n".formatted(i, i - 1))
                .collect(Collectors.joining());
        assertThat(Requests.refusal(() -> Requests.tree("a0: &a0 x\n" + laughs)))
                .contains("sojourn.limits.document-bytes");
        SourceFile bomb = new SourceFile(
                null,
                Blob.of(Gzip.of(" ".repeat(5000).getBytes(UTF_8))),
                new Limits(100, 1000, 9999, 9, 9, 9, 9, 9, 9));
        assertThat(Requests.refusal(() -> Documents.json(bomb))).contains("sojourn.limits.unpacked-bytes", "1,000");
    }
}
