package dev.sojourn.format.numpy;

import static dev.sojourn.input.Text.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sojourn.format.CappedStream;
import dev.sojourn.format.Holdings;
import dev.sojourn.format.SourceFile;
import dev.sojourn.mdp.Probabilities;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An array of numbers from an .npy file. Only its entries that are not zero are kept, so a large dense matrix of transitions
 * takes no more memory than a sparse one.
 *
 * @param places of those entries, in C order: the last index runs fastest
 * @param text the content, if it is a short string and no numbers
 */
@SuppressWarnings("ArrayRecordComponent")
record NumpyArray(String name, int[] shape, LongArrayList places, DoubleArrayList values, String text) {
    static final String MAGIC = "\u0093NUMPY";

    static final String TOO_MANY =
            " unpacks to more numbers than there is memory for. Make the model smaller, or give the service a larger heap (-Xmx).";

    private static final Pattern TYPE = Pattern.compile("'descr'\\s*:\\s*'([<>|=]?)([a-zA-Z])(\\d{0,4})'");
    private static final Pattern SHAPE = Pattern.compile("'shape'\\s*:\\s*\\(([\\d\\s,L]{0,200})\\)");
    private static final Set<String> NUMBERS = Set.of("f8", "f4", "i8", "i4", "i2", "i1", "u8", "u4", "u2", "u1", "b1");
    private static final int LONGEST_HEADER = 1 << 16;
    private static final int ENTRIES_AT_ONCE = 1 << 13;

    /** @param most entries that are not zero */
    static NumpyArray read(String name, InputStream in, SourceFile file, long most, Holdings holdings)
            throws IOException {
        ByteBuffer start = bytes(in, 10).order(ByteOrder.LITTLE_ENDIAN);
        int length = Short.toUnsignedInt(start.getShort(8));
        if (!new String(start.array(), 0, MAGIC.length(), ISO_8859_1).equals(MAGIC)
                || (start.get(6) > 1 && bytes(in, 2).getShort() != 0)) {
            throw file.malformed(0, 0, quote(name) + " is not a NumPy array. Save the arrays with numpy.savez.");
        }
        String header = new String(bytes(in, Math.min(length, LONGEST_HEADER)).array(), ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher lengths = SHAPE.matcher(header);
        boolean known = type.find() && lengths.find();
        boolean isText = known
                && type.group(2).matches("[SU]")
                && lengths.group(1).isBlank()
                && !type.group(3).isEmpty();
        if (!known || (!isText && !NUMBERS.contains(type.group(2) + type.group(3)))) {
            throw file.malformed(
                    0,
                    0,
                    "The array " + quote(name)
                            + (known && type.group(2).equals("O")
                                    ? " holds pickled objects, which are never read. Save a sparse matrix by its parts: data, indices, indptr and shape."
                                    : " does not hold plain numbers. Save it with astype(float)."));
        }
        int width = Integer.parseInt(type.group(3));
        double[] sizes = Pattern.compile("\\d+")
                .matcher(lengths.group(1))
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
        double count = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
        if (count * width > (double) file.limits().unpackedBytes()
                || Arrays.stream(sizes).anyMatch(size -> size > Integer.MAX_VALUE - 8)) {
            throw CappedStream.refusal(
                    file.name(), "unpacked-bytes", file.limits().unpackedBytes());
        }
        NumpyArray array = new NumpyArray(
                name,
                Arrays.stream(sizes).mapToInt(size -> (int) size).toArray(),
                new LongArrayList(),
                new DoubleArrayList(),
                isText
                        ? new String(
                                        bytes(in, width * (type.group(2).equals("U") ? 4 : 1))
                                                .array(),
                                        ISO_8859_1)
                                .replace("\0", "")
                        : "");
        boolean fortran = header.matches("(?s).*'fortran_order'\\s*:\\s*True.*");
        for (long first = 0; !isText && first < count; first += ENTRIES_AT_ONCE) {
            ByteBuffer buffer = bytes(in, (int) Math.min(ENTRIES_AT_ONCE, count - first) * width)
                    .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            int before = array.values.size();
            array.add(buffer, type.group(2).charAt(0), width, first, fortran);
            holdings.add((long) (array.values.size() - before) * Archive.BYTES_PER_NUMBER);
            if (array.values.size() > most) {
                throw file.malformed(0, 0, "The array " + quote(name) + TOO_MANY);
            }
        }
        return array;
    }

    private static ByteBuffer bytes(InputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        if (in.readNBytes(bytes, 0, count) < count) {
            throw new IOException("an array ends too soon");
        }
        return ByteBuffer.wrap(bytes);
    }

    private void add(ByteBuffer buffer, char kind, int width, long first, boolean fortran) {
        for (long place = first; buffer.hasRemaining(); place++) {
            double value = kind == 'f'
                    ? (width == 8 ? buffer.getDouble() : buffer.getFloat())
                    : whole(buffer, width, kind == 'u');
            if (value != 0) {
                places.add(fortran ? inCOrder(place) : place);
                values.add(value);
            }
        }
    }

    private static double whole(ByteBuffer buffer, int width, boolean unsigned) {
        long value = switch (width) {
            case 8 -> buffer.getLong();
            case 4 -> buffer.getInt();
            case 2 -> buffer.getShort();
            default -> buffer.get();
        };
        return unsigned && value < 0 ? value + Math.scalb(1.0, Byte.SIZE * width) : (double) value;
    }

    private long inCOrder(long place) {
        long rest = place;
        long turned = 0;
        for (int length : shape) {
            turned = turned * length + rest % length;
            rest /= length;
        }
        return turned;
    }

    long size() {
        return Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b);
    }

    boolean hasShape(int... wanted) {
        return Arrays.equals(shape, wanted);
    }

    String describe() {
        return quote(name) + ", of shape " + Arrays.toString(shape) + ",";
    }

    /** An array of three dimensions with its last index moved to the front. */
    NumpyArray lastFirst() {
        long plane = (long) shape[0] * shape[1];
        LongArrayList moved = new LongArrayList(places.size());
        places.forEach((long place) -> moved.add(place % shape[2] * plane + place / shape[2]));
        return new NumpyArray(name, new int[] {shape[2], shape[0], shape[1]}, moved, values, text);
    }

    /** Whether each run of its last index that has entries sums to 1. */
    boolean hasRowsOfChances() {
        Long2DoubleOpenHashMap sums = new Long2DoubleOpenHashMap();
        for (int i = 0; i < values.size(); i++) {
            sums.addTo(places.getLong(i) / shape[shape.length - 1], values.getDouble(i));
        }
        return sums.values().doubleStream().allMatch(Probabilities::sumToOne);
    }

    /** Every entry, in C order; those of a sparse matrix that share a place add up, as in SciPy. The caller has checked the shape. */
    double[] dense() {
        double[] all = new double[Math.toIntExact(size())];
        for (int i = 0; i < values.size(); i++) {
            all[(int) places.getLong(i)] += values.getDouble(i);
        }
        return all;
    }
}
