package dev.sojourn.format.numpy;

import static dev.sojourn.input.Text.quote;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** Puts a sparse matrix together from the parts that SciPy saves: by rows, columns, blocks, diagonals or single entries. */
record SparseParts(Archive archive, String name) {
    NumpyArray assemble() {
        NumpyArray data = part("data");
        String format = archive.take(name + "_format").map(NumpyArray::text).orElse("");
        archive.take(name + "__is_array");
        int[] shape = archive.indexes(part("shape"), 2, Integer.MAX_VALUE - 8);
        LongUnaryOperator placeOf = archive.take(name + "_offsets")
                .map(offsets -> byDiagonals(data, offsets, shape))
                .or(() -> archive.take(name + "_indptr")
                        .map(pointers -> compressed(data, pointers, shape, format.equals("csc"))))
                .orElseGet(() -> byEntries(data, shape));
        NumpyArray matrix = new NumpyArray(name, shape, new LongArrayList(), new DoubleArrayList(), "");
        for (int i = 0; i < data.values().size(); i++) {
            long place = placeOf.applyAsLong(data.places().getLong(i));
            if (place >= 0) {
                matrix.places().add(place);
                matrix.values().add(data.values().getDouble(i));
            }
        }
        return matrix;
    }

    /** Entry j of a diagonal stands in column j. Those that would fall outside the matrix are padding. */
    private LongUnaryOperator byDiagonals(NumpyArray data, NumpyArray offsets, int[] shape) {
        if (data.shape().length != 2
                || !offsets.hasShape(data.shape()[0])
                || offsets.values().size() + 1 < offsets.size()) {
            throw archive.refusal("The array " + data.describe() + " should have a row for each of the "
                    + offsets.size() + " different offsets. Save the parts of one matrix.");
        }
        double[] offset = offsets.dense();
        int length = data.shape()[1];
        return entry -> {
            long column = entry % length;
            long row = column - (long) offset[(int) (entry / length)];
            return row >= 0 && row < shape[0] && column < shape[1] ? row * shape[1] + column : -1;
        };
    }

    /** Plain entries are blocks of one row and one column. */
    private LongUnaryOperator compressed(NumpyArray data, NumpyArray pointers, int[] shape, boolean byColumns) {
        int high = data.shape().length == 3 ? data.shape()[1] : 1;
        int wide = data.shape().length == 3 ? data.shape()[2] : 1;
        if (high == 0 || wide == 0 || shape[0] % high != 0 || shape[1] % wide != 0) {
            throw archive.refusal("The blocks of the array " + data.describe()
                    + " do not tile the matrix. Save the parts of one matrix.");
        }
        long block = (long) high * wide;
        int count = (int) Math.min(Integer.MAX_VALUE - 8, data.size() / block);
        int[] starts = archive.indexes(pointers, (byColumns ? shape[1] / wide : shape[0] / high) + 1, count + 1);
        int[] minor = archive.indexes(part("indices"), count, byColumns ? shape[0] / high : shape[1] / wide);
        if (starts[0] != 0
                || starts[starts.length - 1] != count
                || IntStream.range(1, starts.length).anyMatch(i -> starts[i] < starts[i - 1])) {
            throw archive.refusal("The array " + pointers.describe() + " must rise from 0 to " + count
                    + ". Save the parts of one matrix, from tocsr().");
        }
        int[] major = new int[count];
        IntStream.range(1, starts.length).forEach(i -> Arrays.fill(major, starts[i - 1], starts[i], i - 1));
        int[] row = byColumns ? minor : major;
        int[] column = byColumns ? major : minor;
        return entry -> {
            int at = (int) (entry / block);
            return ((long) row[at] * high + entry % block / wide) * shape[1] + (long) column[at] * wide + entry % wide;
        };
    }

    private LongUnaryOperator byEntries(NumpyArray data, int[] shape) {
        int count = (int) Math.min(Integer.MAX_VALUE - 8, data.size());
        int[] row = archive.indexes(part("row"), count, shape[0]);
        int[] column = archive.indexes(part("col"), count, shape[1]);
        return entry -> (long) row[(int) entry] * shape[1] + column[(int) entry];
    }

    private NumpyArray part(String part) {
        return archive.take(name + "_" + part)
                .orElseThrow(() -> archive.refusal("The sparse matrix " + quote(name) + " lacks the array "
                        + quote(name + "_" + part) + ". Save its data, indices, indptr and shape, from tocsr()."));
    }
}
