package dev.sojourn.format.numpy;

import static dev.sojourn.input.Text.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.CappedStream;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The arrays of some .npz and .npy files, by name in lower case. The sparse parts of one matrix become one array. */
final class Archive {
    /** A file may unpack to so many numbers that are not zero, for each of its bytes. */
    static final int NUMBERS_PER_BYTE = 2;

    private static final int FEW_NUMBERS = 1 << 18;
    private static final int MOST_ARRAYS = 50_000;

    final SourceFile file;
    private final Map<String, NumpyArray> arrays = new LinkedHashMap<>();
    private long numbersLeft;

    Archive(List<SourceFile> files) {
        this.file = files.get(0);
        this.numbersLeft = FEW_NUMBERS
                + NUMBERS_PER_BYTE * files.stream().mapToLong(SourceFile::size).sum();
        files.forEach(source -> source.readBytes(in -> read(source, in, files.size() > 1)));
        List.copyOf(arrays.keySet()).stream()
                .filter(name -> name.endsWith("_data"))
                .forEach(name -> assemble(name.substring(0, name.length() - "_data".length())));
    }

    static boolean holdsArrays(SourceFile file) {
        String start = new String(file.readBytes(in -> in.readNBytes(300)), ISO_8859_1);
        return start.startsWith(NumpyArray.MAGIC) || (start.startsWith("PK") && start.contains(".npy"));
    }

    /** An .npy file, or a matrix that SciPy saved by itself, is named after its file. */
    private Archive read(SourceFile source, InputStream raw, boolean several) throws IOException {
        String own = several ? requireNonNullElse(source.name(), "").replaceFirst("(?s)\\..*", "") : "p";
        if (source.readBytes(in -> in.read()) != 'P') {
            add(own, raw, source);
            return this;
        }
        ZipInputStream zip = new ZipInputStream(raw, ISO_8859_1);
        InputStream capped = new CappedStream(
                zip, source.name(), "unpacked-bytes", source.limits().unpackedBytes());
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            String name = entry.getName().replaceFirst("\\.npy$", "");
            add(
                    name.matches("data|indices|indptr|shape|format|row|col|coords|_is_array") ? own + "_" + name : name,
                    capped,
                    source);
        }
        return this;
    }

    private void add(String name, InputStream in, SourceFile source) throws IOException {
        NumpyArray array = NumpyArray.read(name, in, source, numbersLeft);
        numbersLeft -= array.values().size();
        if (arrays.put(name.toLowerCase(Locale.ROOT), array) != null || arrays.size() > MOST_ARRAYS) {
            throw refusal("The array " + quote(name) + " comes twice, or is one of more than " + Text.count(MOST_ARRAYS)
                    + ". Keep one.");
        }
    }

    private void assemble(String name) {
        NumpyArray data = requireNonNull(arrays.remove(name + "_data"));
        Optional<NumpyArray> pointers = take(name + "_indptr");
        boolean byColumns = take(name + "_format")
                .filter(format -> format.text().equals("csc"))
                .isPresent();
        take(name + "__is_array");
        int[] shape = indexes(part(name, "shape"), 2, Integer.MAX_VALUE - 8);
        int count = (int) data.size();
        int[] major;
        int[] minor;
        if (pointers.isPresent()) {
            int[] starts = indexes(pointers.get(), shape[byColumns ? 1 : 0] + 1, count + 1);
            minor = indexes(part(name, "indices"), count, shape[byColumns ? 0 : 1]);
            if (starts[0] != 0
                    || starts[starts.length - 1] != count
                    || IntStream.range(1, starts.length).anyMatch(i -> starts[i] < starts[i - 1])) {
                throw refusal("The array " + pointers.get().describe() + " must rise from 0 to " + count
                        + ". Save the parts of one matrix, from tocsr().");
            }
            major = new int[count];
            IntStream.range(1, starts.length).forEach(i -> Arrays.fill(major, starts[i - 1], starts[i], i - 1));
        } else {
            major = indexes(part(name, "row"), count, shape[0]);
            minor = indexes(part(name, "col"), count, shape[1]);
        }
        LongArrayList places = new LongArrayList(data.places().size());
        data.places()
                .forEach((long i) -> places.add(
                        byColumns
                                ? (long) minor[(int) i] * shape[1] + major[(int) i]
                                : (long) major[(int) i] * shape[1] + minor[(int) i]));
        arrays.put(name, new NumpyArray(name, shape, places, data.values(), ""));
    }

    private NumpyArray part(String name, String part) {
        return take(name + "_" + part)
                .orElseThrow(() -> refusal("The sparse matrix " + quote(name) + " lacks the array "
                        + quote(name + "_" + part) + ". Save its data, indices, indptr and shape, from tocsr()."));
    }

    /** So many whole numbers, from 0 up to a limit. */
    int[] indexes(NumpyArray array, int count, int limit) {
        if (array.size() != count
                || count
                        > FEW_NUMBERS
                                + 8 * NUMBERS_PER_BYTE * (double) file.size()
                                + array.values().size()) {
            throw refusal("The array " + array.describe() + " should have " + Text.count(count)
                    + " entries, nearly all of them in the file. Save the parts of one matrix.");
        }
        double[] all = array.dense();
        for (double value : all) {
            if (!(value >= 0 && value < limit) || value != Math.rint(value)) {
                throw refusal("The array " + quote(array.name()) + " holds " + Text.number(value)
                        + ". Give whole numbers from 0 to " + (limit - 1) + ".");
            }
        }
        return Arrays.stream(all).mapToInt(value -> (int) value).toArray();
    }

    /** The first of some names that there is. It counts as used. */
    Optional<NumpyArray> take(String... names) {
        return Stream.of(names).filter(arrays::containsKey).findFirst().map(arrays::remove);
    }

    /** The one array of any of some names; or else those that have the first name and a number, from 0. */
    List<NumpyArray> takeSeries(String... names) {
        List<NumpyArray> series = new ArrayList<>(take(names).stream().toList());
        for (boolean more = series.isEmpty(); more; ) {
            more = take(names[0] + series.size(), names[0] + "_" + series.size())
                    .map(series::add)
                    .orElse(false);
        }
        return series;
    }

    List<String> unused() {
        return arrays.values().stream().map(NumpyArray::name).toList();
    }

    InvalidInputException refusal(String detail) {
        return file.malformed(0, 0, detail);
    }
}
