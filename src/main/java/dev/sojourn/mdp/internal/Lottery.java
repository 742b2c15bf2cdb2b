package dev.sojourn.mdp.internal;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/** @deprecated Use {@code PolicyTable.Rule.distribution}. */
@Deprecated
@SuppressWarnings("ArrayRecordComponent")
public record Lottery(int[] positions, double[] chances) {
    public static Int2ObjectMap<Lottery> released(Int2ObjectMap<dev.sojourn.mdp.Lottery> current) {
        Int2ObjectMap<Lottery> all = new Int2ObjectOpenHashMap<>();
        current.forEach((state, drawn) -> all.put((int) state, new Lottery(drawn.positions(), drawn.chances())));
        return all;
    }

    public static Int2ObjectMap<dev.sojourn.mdp.Lottery> current(Int2ObjectMap<Lottery> released) {
        Int2ObjectMap<dev.sojourn.mdp.Lottery> all = new Int2ObjectOpenHashMap<>();
        released.forEach(
                (state, drawn) -> all.put((int) state, new dev.sojourn.mdp.Lottery(drawn.positions, drawn.chances)));
        return all;
    }
}
