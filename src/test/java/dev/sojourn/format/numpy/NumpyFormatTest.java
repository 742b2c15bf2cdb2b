package dev.sojourn.format.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.Blob;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.testing.Requests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NumpyFormatTest {
    private static final String DISCOUNTED = "criterion: {type: discounted, discount: 0.9}";

    /** The forest of the MDP Toolbox, whose first state is worth 26.244. */
    private static final double[] WAIT = {0.1, 0.9, 0, 0.1, 0, 0.9, 0.1, 0, 0.9};

    private static final double[] CUT = {1, 0, 0, 1, 0, 0, 1, 0, 0};
    private static final byte[] REWARDS = npy("<f8", "3, 2", false, 0, 0, 0, 1, 4, 2);

    private static byte[] npy(String type, String shape, boolean fortran, double... values) {
        byte[] header = "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(type, fortran ? "True" : "False", shape)
                .getBytes(ISO_8859_1);
        ByteBuffer buffer =
                ByteBuffer.allocate(10 + header.length + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            if (type.endsWith("f8")) {
                buffer.putDouble(value);
            } else {
                buffer.putInt((int) value);
            }
        }
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private static byte[] whole(double... values) {
        return npy("<i4", values.length + ",", false, values);
    }

    private static Model read(Map<String, byte[]> arrays) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
                zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
                zip.write(array.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Requests.imported("{}", new SourceFile(null, Blob.of(bytes.toByteArray()), Limits.DEFAULT));
    }

    static List<Map<String, byte[]>> forests() {
        double[] both =
                DoubleStream.concat(Arrays.stream(WAIT), Arrays.stream(CUT)).toArray();
        double[] byState = IntStream.range(0, 18)
                .mapToDouble(i -> both[i / 3 % 2 * 9 + i / 6 * 3 + i % 3])
                .toArray();
        return List.of(
                Map.of("P", npy("<f8", "2, 3, 3", false, both), "R", REWARDS),
                Map.of("Q", npy(">f8", "3, 2, 3", false, byState), "R", npy("<i4", "3, 2", true, 0, 0, 4, 0, 1, 2)),
                Map.of(
                        "P",
                        npy("<f8", "2, 3, 3", false, both),
                        "R",
                        npy("<f8", "2, 3, 3", false, 0, 0, 0, 0, 0, 0, 4, 9, 4, 0, 0, 0, 1, 0, 0, 2, 0, 0)),
                Map.of(
                        "P0_data",
                        npy("<f8", "6,", false, 0.1, 0.9, 0.1, 0.9, 0.1, 0.9),
                        "P0_indices",
                        whole(0, 1, 0, 2, 0, 2),
                        "P0_indptr",
                        whole(0, 2, 4, 6),
                        "P0_shape",
                        whole(3, 3),
                        "P1_data",
                        whole(1, 1, 1),
                        "P1_row",
                        whole(2, 1, 0),
                        "P1_col",
                        whole(0, 0, 0),
                        "P1_shape",
                        whole(3, 3),
                        "R",
                        REWARDS),
                Map.of(
                        "Q",
                        npy("<f8", "4, 3", false, Arrays.copyOf(both, 12)),
                        "s_indices",
                        whole(0, 1, 2, 0),
                        "a_indices",
                        whole(0, 0, 0, 1),
                        "R",
                        whole(0, 0, 4, 0)));
    }

    @ParameterizedTest
    @MethodSource("forests")
    void everyLayoutGivesThePublishedValue(Map<String, byte[]> arrays) {
        assertThat(Requests.run(read(arrays), DISCOUNTED, null).result().value())
                .isCloseTo(26.244, within(1e-6));
    }

    @Test
    void faultyArraysAreRefusedByName() {
        Function<Map<String, byte[]>, String> refusal = arrays -> Requests.refusal(() -> read(arrays));

        assertThat(refusal.apply(Map.of("P", npy("|O", "2,", false, 1, 2), "R", REWARDS)))
                .contains("'P'", "pickled");
        assertThat(refusal.apply(Map.of("P", npy("<f8", "3, 3", false, WAIT), "R", REWARDS)))
                .contains("'R'", "[3, 2]");
        assertThat(refusal.apply(Map.of("P", npy("<f8", "3, 3", false, 1, 0), "R", REWARDS)))
                .contains("cut short");
        assertThat(refusal.apply(Map.of("P", npy("<f8", "90000, 90000, 9", false), "R", REWARDS)))
                .contains("unpacked-bytes");
        assertThat(refusal.apply(Map.of("P", npy("<f8", "1, 1", false, 0.5), "R", whole(1))))
                .contains("sum to 0.5");
        assertThat(refusal.apply(Map.of(
                        "P_data",
                        whole(1),
                        "P_row",
                        whole(7),
                        "P_col",
                        whole(0),
                        "P_shape",
                        whole(1, 1),
                        "R",
                        whole(1))))
                .contains("'P_row' holds 7");
    }

    @Test
    void theKindArraysTakesSparseMatrices() {
        String model =
                "{kind: arrays, rewards: [[0, 0], [0, 1], [4, 2]], transitions: [{data: [0.1, 0.9, 0.1, 0.9, 0.1, 0.9], indices: [0, 1, 0, 2, 0, 2], indptr: [0, 2, 4, 6]}, {data: [1, 1, 1], row: [0, 1, 2], col: [0, 0, 0]}]}";

        assertThat(Requests.run(model, DISCOUNTED).value()).isCloseTo(26.244, within(1e-6));
        assertThat(Requests.refusal(() -> Requests.run(model.replace("2, 4, 6", "4, 2, 6"), "")))
                .contains("/transitions/0/indptr");
    }

    @Test
    void aTerminatedStepOfAGymnasiumTableEarnsNothingAfterwards() {
        Model model = Requests.imported(
                "{}",
                SourceFile.of(
                        null,
                        "{\"0\": {\"0\": [[0.5, 1.0, 2, false], [0.5, 0, 4, true]]}, \"1\": {\"0\": [[1.0, 0, 10, true]]}}"));

        assertThat(Requests.run(model, DISCOUNTED, null).result().value()).isCloseTo(3 + 0.45 * 10, within(1e-6));
    }

    private static double value(Map<String, byte[]> arrays) {
        return Requests.run(read(arrays), DISCOUNTED, null).result().value();
    }

    private static Map<String, byte[]> with(Map<String, byte[]> some, Map<String, byte[]> others) {
        Map<String, byte[]> all = new TreeMap<>(some);
        all.putAll(others);
        return all;
    }

    static List<Map<String, byte[]>> furtherForms() {
        Map<String, byte[]> dense = Map.of("P0", npy("<f8", "3, 3", false, WAIT), "P1", npy("<f8", "3, 3", false, CUT));
        Map<String, byte[]> cut = Map.of("P1", npy("<f8", "3, 3", false, CUT), "R", REWARDS, "P0_shape", whole(3, 3));
        double[] last = IntStream.range(0, 18)
                .mapToDouble(i -> (i % 2 == 0 ? WAIT : CUT)[i / 2])
                .toArray();
        double never = Double.NEGATIVE_INFINITY;
        return List.of(
                with(
                        dense,
                        Map.of(
                                "R_data",
                                whole(1, 3, 1, 2),
                                "R_row",
                                whole(1, 2, 2, 2),
                                "R_col",
                                whole(1, 0, 0, 1),
                                "R_shape",
                                whole(3, 2))),
                with(dense, Map.of("R", npy("<f8", "2, 3", false, 0, 0, 4, 0, 1, 2))),
                Map.of("P", npy("<f8", "3, 3, 2", false, last), "R", REWARDS),
                Map.of(
                        "P",
                        npy("<f8", "3, 3, 2", false, last),
                        "R",
                        npy("<f8", "3, 3, 2", false, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 4, 2, 0, 0, 4, 0)),
                with(
                        cut,
                        Map.of(
                                "P0_offsets",
                                whole(1, 0, -1, -2),
                                "P0_data",
                                npy("<f8", "4, 3", false, 7, 0.9, 0.9, 0.1, 0, 0.9, 0.1, 0, 7, 0.1, 7, 7))),
                with(
                        cut,
                        Map.of(
                                "P0_indptr",
                                whole(0, 1, 2, 3),
                                "P0_indices",
                                whole(0, 0, 0),
                                "P0_data",
                                npy("<f8", "3, 1, 3", false, WAIT))),
                with(
                        dense,
                        Map.of(
                                "P1", npy("<f8", "3, 3", false, 0, 0, 0, 1, 0, 0, 1, 0, 0),
                                "R",
                                        npy(
                                                "<f8", "2, 3, 3", false, 0, 0, never, 0, 0, 0, 4, 0, 4, never, never,
                                                never, 1, 0, 0, 2, 0, 0))));
    }

    @ParameterizedTest
    @MethodSource("furtherForms")
    void theFormsOfSciPyAndMatlabAreReadAsTheyAreThere(Map<String, byte[]> arrays) {
        assertThat(value(arrays)).isCloseTo(26.244, within(1e-5));
    }

    @Test
    void aStartMayBeSpreadOverTheStates() {
        Map<String, byte[]> forest = forests().get(0);

        assertThat(value(with(forest, Map.of("initial", npy("<f8", "3,", false, 0.5, 0, 0.5)))))
                .isCloseTo((26.244 + 33.484) / 2, within(1e-5));
        assertThat(Requests.refusal(() -> read(with(forest, Map.of("initial", npy("<f8", "3,", false, 0.5, 0, 0.4))))))
                .contains("sums to 0.9");
    }

    @Test
    void aMatrixThatCompressesWellIsRead() {
        int states = 800;
        double[] even = new double[states * states];
        Arrays.fill(even, 1.0 / states);
        double[] ones = new double[states];
        Arrays.fill(ones, 1);

        assertThat(value(Map.of("P", npy("<f8", "1, 800, 800", false, even), "R", whole(ones))))
                .isCloseTo(10, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"m.mat | MATLAB 5.0 MAT-file | savez", "m.jani | {\"jani-version\": 1} | JANI"})
    void aFormatThatIsNotReadIsRefusedByNameWithTheWayRound(String name, String content, String expected) {
        assertThat(Requests.refusal(() -> Requests.imported("{}", SourceFile.of(name, content))))
                .contains(expected, "not read");
    }
}
