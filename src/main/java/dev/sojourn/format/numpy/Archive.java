package dev.sojourn.format.numpy;

import static dev.sojourn.input.Text.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.CappedStream;
import dev.sojourn.format.FileReading;
import dev.sojourn.format.Holdings;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The arrays of some .npz and .npy files, by name in lower case. The sparse parts of one matrix become one array. */
final class Archive {
    /** The heap that a number takes, in its array and then in the model. */
    static final int BYTES_PER_NUMBER = 32;

    /** Beside those that are counted in compressed arrays, a file may hold so many numbers that are not zero for each of its bytes. */
    static final int NUMBERS_PER_BYTE = 2;

    private static final int FEW_NUMBERS = 1 << 18;
    private static final int MOST_ARRAYS = 50_000;
    private static final int MOST_SHOWN = 100;

    final SourceFile file;
    private final Map<String, NumpyArray> arrays = new LinkedHashMap<>();
    private final long mostIndexes;
    private final Map<String, String> meanings = new LinkedHashMap<>();
    private final Map<String, SourceFile> origins = new HashMap<>();
    private final List<SourceFile> files;
    private final Holdings holdings;
    private long numbersLeft;

    Archive(List<SourceFile> files) {
        this.file = files.get(0);
        this.files = files;
        this.holdings = file.holdings();
        this.numbersLeft = FEW_NUMBERS
                + NUMBERS_PER_BYTE * files.stream().mapToLong(SourceFile::size).sum()
                + packedNumbers(files);
        this.mostIndexes = numbersLeft;
        files.forEach(source -> source.readBytes(in -> read(source, in, files.size() > 1)));
        List.copyOf(arrays.keySet()).stream()
                .filter(name -> name.endsWith("_data"))
                .map(name -> name.substring(0, name.length() - "_data".length()))
                .forEach(name -> arrays.put(name, new SparseParts(this, name).assemble()));
    }

    /** About how many numbers that are not zero the compressed arrays of some files hold. It counts words of four bytes. */
    static long packedNumbers(List<SourceFile> files) {
        return files.stream()
                .filter(source -> source.readBytes(in -> in.read()) == 'P')
                .mapToLong(source -> source.readBytes(in -> packedNumbers(source, new ZipInputStream(in, ISO_8859_1))))
                .sum();
    }

    private static long packedNumbers(SourceFile source, ZipInputStream zip) throws IOException {
        InputStream capped = new CappedStream(
                zip, source.name(), "unpacked-bytes", source.limits().unpackedBytes());
        long most = Runtime.getRuntime().maxMemory() / BYTES_PER_NUMBER;
        long count = 0;
        byte[] bytes = new byte[1 << 16];
        for (ZipEntry entry = zip.getNextEntry(); entry != null && count < most; entry = zip.getNextEntry()) {
            int read = entry.getMethod() == ZipEntry.DEFLATED ? capped.readNBytes(bytes, 0, bytes.length) : 0;
            for (; read > 0 && count < most; read = capped.readNBytes(bytes, 0, bytes.length)) {
                IntBuffer words = ByteBuffer.wrap(bytes, 0, read).asIntBuffer();
                while (words.hasRemaining()) {
                    count += words.get() == 0 ? 0 : 1;
                }
            }
        }
        if (count >= most) {
            throw source.malformed(0, 0, "The file" + NumpyArray.TOO_MANY);
        }
        return count;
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
                    name.matches("data|indices|indptr|shape|format|row|col|coords|offsets|_is_array")
                            ? own + "_" + name
                            : name,
                    capped,
                    source);
        }
        return this;
    }

    private void add(String name, InputStream in, SourceFile source) throws IOException {
        NumpyArray array = NumpyArray.read(name, in, source, numbersLeft, holdings);
        numbersLeft -= array.values().size();
        origins.put(name.toLowerCase(Locale.ROOT).replaceFirst("_data$", ""), source);
        if (arrays.put(name.toLowerCase(Locale.ROOT), array) != null || arrays.size() > MOST_ARRAYS) {
            throw refusal("The array " + quote(name) + " comes twice, or is one of more than " + Text.count(MOST_ARRAYS)
                    + ". Keep one.");
        }
    }

    /** So many whole numbers, from 0 up to a limit. */
    int[] indexes(NumpyArray array, int count, int limit) {
        if (array.size() != count
                || count
                        > mostIndexes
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

    /** Notes what some arrays were taken for, and returns them. */
    List<NumpyArray> meaning(String what, List<NumpyArray> taken) {
        taken.forEach(array -> meanings.put(array.name(), what));
        return taken;
    }

    /** As {@link #take}, noting that the array was taken for what its first name says. */
    Optional<NumpyArray> use(String... names) {
        return meaning(names[0], take(names).stream().toList()).stream().findFirst();
    }

    List<FileReading> reading() {
        return files.stream()
                .map(source -> {
                    Predicate<String> here = name -> source.equals(origins.get(name.toLowerCase(Locale.ROOT)));
                    Map<String, String> used = new LinkedHashMap<>();
                    meanings.keySet().stream()
                            .filter(here)
                            .limit(MOST_SHOWN)
                            .forEach(name -> used.put(Text.shorten(name), meanings.get(name)));
                    return new FileReading(
                            source.name(),
                            null,
                            used.isEmpty() ? "nothing" : "arrays",
                            used,
                            unused().stream()
                                    .filter(here)
                                    .limit(MOST_SHOWN)
                                    .map(Text::shorten)
                                    .toList());
                })
                .toList();
    }

    List<String> unused() {
        return arrays.values().stream().map(NumpyArray::name).toList();
    }

    InvalidInputException refusal(String detail) {
        return file.malformed(0, 0, detail);
    }
}
