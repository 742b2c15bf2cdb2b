package dev.sojourn.distributed;

import dev.sojourn.engine.Share;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.mdp.Bounds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** One peer's block of a grid. Its states are numbered from 0, and those of its halo after them. */
public final class Block implements Share {
    /** A page is about this power of two smaller than a block, up to a largest size. */
    private static final int PAGES_BITS = 7;

    private static final int LARGEST_PAGE_BITS = 12;

    private final GridNumbering numbering;
    private final Collective peers;
    private final Blocks blocks;
    private final long first;
    private final int size;
    private final Halo halo;
    private int connectedUpTo;
    private long connectedAt;
    private double exchangedBefore;

    /** The grid must have a state for each peer. */
    public Block(GridNumbering numbering, Collective peers) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(numbering.size() / peers.size());
        int pageBits = Math.max(0, Math.min(LARGEST_PAGE_BITS, bits - PAGES_BITS));
        this.numbering = numbering;
        this.peers = peers;
        this.blocks = Blocks.even(numbering.size(), peers.size(), 1 << pageBits);
        this.first = blocks.first(peers.rank());
        this.size = blocks.size(peers.rank());
        this.halo = new Halo(blocks, pageBits, peers);
    }

    public Blocks blocks() {
        return blocks;
    }

    public int rank() {
        return peers.rank();
    }

    public int leadingVariable() {
        return numbering.leading();
    }

    public int size() {
        return size;
    }

    /** The place of a state in this peer's vectors, or -1 if the grid has no such state. Another block's joins the halo. */
    public int placeOf(int[] state) {
        long number = numbering.numberOf(state);
        return number < 0
                ? -1
                : number >= first && number - first < size ? (int) (number - first) : halo.placeOf(number);
    }

    /** Writes the variables of one of the block's own states. */
    public void read(int place, int[] state) {
        numbering.read(first + place, state);
    }

    @Override
    public Optional<BitSet> frontier() {
        return Optional.of(halo.exported());
    }

    /** The share of its time, since it was connected, that this peer has spent sending and waiting. */
    public double exchangeShare() {
        return (peers.exchangeSeconds() - exchangedBefore) / ((System.nanoTime() - connectedAt) / 1e9);
    }

    @Override
    public boolean isWhole() {
        return false;
    }

    @Override
    public long states(int own) {
        return blocks.states();
    }

    @Override
    public int connect() {
        halo.connect();
        if (connectedUpTo == 0) {
            connectedAt = System.nanoTime();
            exchangedBefore = peers.exchangeSeconds();
        }
        int known = Math.max(size, connectedUpTo);
        connectedUpTo = halo.end();
        return connectedUpTo - known;
    }

    @Override
    public double[] withHalo(double[] own) {
        return Arrays.copyOf(own, halo.end());
    }

    @Override
    public void exchange(double[] values) {
        halo.exchange(values);
    }

    @Override
    public Bounds hull(Bounds own) {
        double[] ends = peers.reduce(Math::max, -own.lower(), own.upper());
        return new Bounds(-ends[0], ends[1]);
    }

    @Override
    public double max(double own) {
        return peers.reduce(Math::max, own)[0];
    }

    @Override
    public double sum(double own) {
        return peers.reduce(Double::sum, own)[0];
    }

    @Override
    public double[] sums(double[] own) {
        return peers.reduce(Double::sum, own);
    }

    @Override
    public boolean all(boolean own) {
        return peers.all(own);
    }

    /** The block's states as a solver numbers them. */
    public StateIndex index() {
        return new StateIndex() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public int indexOf(int[] state) {
                return placeOf(state);
            }

            @Override
            public void read(int place, int[] state) {
                Block.this.read(place, state);
            }

            @Override
            public Share held() {
                return Block.this;
            }
        };
    }
}
