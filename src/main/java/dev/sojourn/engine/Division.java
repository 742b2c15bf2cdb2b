package dev.sojourn.engine;

/** How the states of a layout are cut into slabs, and the slabs grouped into bands. Both sizes are powers of two. */
record Division(int states, int slabBits, int bandBits) {
    private static final int LARGEST_SLAB_BITS = 13;
    private static final int SMALLEST_SLAB_BITS = 6;
    private static final int SLABS_WANTED_BITS = 5;

    static Division of(int states) {
        int slabBits = Math.max(SMALLEST_SLAB_BITS, Math.min(LARGEST_SLAB_BITS, bits(states) - SLABS_WANTED_BITS));
        return new Division(states, slabBits, Math.max(slabBits, bits(states) - Bands.COUNT_BITS));
    }

    /** One slab of all the states. */
    static Division whole(int states) {
        return new Division(states, bits(states), bits(states));
    }

    private static int bits(int states) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(states);
    }

    int slabs() {
        return ((states - 1) >> slabBits) + 1;
    }

    Bands bands(long[] reads) {
        return slabs() == 1 ? Bands.ONE : new Bands(slabs(), 1 << (bandBits - slabBits), reads);
    }
}
