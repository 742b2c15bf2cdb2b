package dev.sojourn.distributed;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The values that a block reads from others, and those that it sends them. They are taken by <em>pages</em> of consecutive
 * states, so that the rows beside a cut still have equal offsets, and compress into runs.
 */
final class Halo {
    /** A quarter of a megabyte. */
    private static final int VALUES_PER_MESSAGE = 1 << 15;

    /** Any block may read so many states. Beyond that, it may read no more than it holds, and half of all the others. */
    private static final int ALWAYS_ALLOWED = 1 << 16;

    private final Blocks blocks;
    private final int pageBits;
    private final int page;
    private final Collective peers;
    private final int own;
    private final long allowed;

    /** Where each page that is read stands in a vector. */
    private final Long2IntMap places = new Long2IntOpenHashMap();

    /** By peer, the places of the pages that come from it, and of those that go to it, in the order in which they are sent. */
    private final int[][] imports;

    private final int[][] exports;

    Halo(Blocks blocks, int pageBits, Collective peers) {
        this.blocks = blocks;
        this.pageBits = pageBits;
        this.page = 1 << pageBits;
        this.peers = peers;
        this.own = blocks.size(peers.rank());
        this.allowed = Math.max(ALWAYS_ALLOWED, Math.min(own, (blocks.states() - own) / 2));
        this.imports = new int[peers.size()][0];
        this.exports = new int[peers.size()][0];
    }

    /**
     * The place of another block's state; any thread may ask. Pages get their places in the order in which threads happen
     * to meet them. A gap before each keeps any run from spanning two, so that this order changes no result.
     */
    synchronized int placeOf(long state) {
        int place = places.get(state >> pageBits);
        if (place == 0) {
            if ((long) places.size() * page > allowed) {
                throw new InvalidInputException(
                        "/workers",
                        "A block of " + Text.count(own) + " states leads to over " + Text.count(allowed)
                                + " states of other blocks, so sharing"
                                + " this model saves little memory. It suits models in which some variable has many values"
                                + " and moves by small steps. Use fewer workers, or one with a larger heap.");
            }
            place = end() + 1;
            places.put(state >> pageBits, place);
        }
        return place + (int) (state & (page - 1));
    }

    /** The length of a vector with its halo. */
    synchronized int end() {
        return Math.toIntExact(own + places.size() * (page + 1L));
    }

    /** Tells each peer which of its pages are read here, and learns the same from it. */
    void connect() {
        long[] pages = places.keySet().longStream().sorted().toArray();
        peers.others().forEach(peer -> {
            long[] wanted = Arrays.stream(pages)
                    .filter(number -> blocks.blockOf(number << pageBits) == peer)
                    .toArray();
            imports[peer] = Arrays.stream(wanted).mapToInt(places::get).toArray();
            peers.send(
                    peer,
                    wanted.length,
                    numbers -> Arrays.stream(wanted)
                            .forEach(number -> numbers.put((double) ((number << pageBits) - blocks.first(peer)))));
        });
        peers.others().forEach(peer -> {
            DoubleBuffer asked = peers.receive(peer);
            exports[peer] = IntStream.range(0, asked.remaining())
                    .map(i -> (int) asked.get(i))
                    .toArray();
        });
    }

    BitSet exported() {
        BitSet states = new BitSet();
        Arrays.stream(exports).flatMapToInt(Arrays::stream).forEach(place -> states.set(place, endOfOwn(place)));
        return states;
    }

    /** Only the last page of the last block can be short. */
    private int endOfOwn(int place) {
        return Math.min(own, place + page);
    }

    void exchange(double[] values) {
        int pagesPerMessage = VALUES_PER_MESSAGE / page;
        for (int peer = 0; peer < exports.length; peer++) {
            for (int from = 0; from < exports[peer].length; from += pagesPerMessage) {
                send(peer, from, Math.min(exports[peer].length, from + pagesPerMessage), values);
            }
        }
        for (int peer = 0; peer < imports.length; peer++) {
            for (int next = 0; next < imports[peer].length; ) {
                DoubleBuffer numbers = peers.receive(peer);
                while (numbers.hasRemaining()) {
                    numbers.get(values, imports[peer][next++], Math.min(page, numbers.remaining()));
                }
            }
        }
    }

    private void send(int peer, int from, int to, double[] values) {
        int[] pages = exports[peer];
        int last = pages[to - 1];
        peers.send(peer, (to - 1 - from) * page + endOfOwn(last) - last, numbers -> {
            for (int i = from; i < to; i++) {
                numbers.put(values, pages[i], endOfOwn(pages[i]) - pages[i]);
            }
        });
    }
}
