package dev.sojourn.distributed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A range of 64-bit numbers, cut into consecutive blocks. It is stored with policies and checkpoints.
 *
 * @param cuts where each block begins, and then where the last one ends
 */
public record Blocks(List<Long> cuts) {
    /** Blocks of nearly equal size, each of which begins at a multiple of {@code page}. */
    static Blocks even(long states, int count, int page) {
        long pages = (states + page - 1) / page;
        return new Blocks(LongStream.rangeClosed(0, count)
                .mapToObj(block -> Math.min(states, pages * block / count * page))
                .toList());
    }

    public static Blocks ofSizes(long... sizes) {
        long[] ends = sizes.clone();
        Arrays.parallelPrefix(ends, Long::sum);
        return new Blocks(
                LongStream.concat(LongStream.of(0), Arrays.stream(ends)).boxed().toList());
    }

    public int count() {
        return cuts.size() - 1;
    }

    public long states() {
        return cuts.get(count());
    }

    public long first(int block) {
        return cuts.get(block);
    }

    public int size(int block) {
        return Math.toIntExact(first(block + 1) - first(block));
    }

    public int blockOf(long state) {
        int found = Collections.binarySearch(cuts, state);
        return found >= 0 ? found : -found - 2;
    }

    /** The number of a block's first chunk, if each block is stored by itself in chunks of so many states. */
    public int firstChunk(int block, int statesPerChunk) {
        return firstChunk(block, statesPerChunk, 1);
    }

    /** The same, if each state takes so many places. */
    public int firstChunk(int block, int placesPerChunk, int placesPerState) {
        long chunks = 0;
        for (int earlier = 0; earlier < block; earlier++) {
            chunks += ((long) size(earlier) * placesPerState - 1) / placesPerChunk + 1;
        }
        return Math.toIntExact(chunks);
    }
}
