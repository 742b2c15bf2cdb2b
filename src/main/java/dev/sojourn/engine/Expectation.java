package dev.sojourn.engine;

import dev.sojourn.process.Factors;
import java.util.Arrays;
import java.util.List;

/** Applies the matrices of a {@link Factors} to the values of the states, on all threads, and hands the last table on in parts. */
final class Expectation {
    /** Columns are copied side by side, about this many values at a time, so that all rows find them in the cache. */
    private static final int VALUES_PER_TILE = 1 << 13;

    private static final int NARROWEST_TILE = 64;
    private static final int WIDEST_TILE = 512;
    private static final int STATES_PER_ITEM = 2048;

    private final Factors factors;
    private final Team team;
    private final Kernel kernel;
    private final int whole;
    private final List<double[]> tables;
    private final List<double[]> slices;
    private final List<double[]> tiles;

    /** Receives the table for the states of a slice from {@code first} up to {@code end}. */
    @FunctionalInterface
    interface Reader {
        void read(double[] table, int slice, int first, int end, int member);
    }

    /** Hears of the states of a slice from {@code first} up to {@code end}. */
    @FunctionalInterface
    interface Part {
        void visit(int slice, int first, int end);
    }

    Expectation(Factors factors, Team team, Workspace workspace) {
        this.factors = factors;
        this.team = team;
        this.kernel = workspace.kernel();
        List<Factors.Factor> matrices = factors.matrices();
        whole = matrices.size() - (factors.sliceInput().length > 1 ? 1 : 0);
        int slice = whole < matrices.size() ? matrices.get(whole).cells() : 0;
        int tile = matrices.stream()
                .mapToInt(factor -> factor.from().length * tileWidth(factor))
                .max()
                .orElse(0);
        workspace
                .memory()
                .reserve(
                        8
                                * (matrices.stream()
                                                .limit(whole)
                                                .mapToLong(Factors.Factor::cells)
                                                .sum()
                                        + (long) team.size() * (slice + tile)),
                        "the tables of its stages");
        tables = matrices.stream()
                .limit(whole)
                .map(factor -> new double[factor.cells()])
                .toList();
        slices = team.each(() -> new double[slice]);
        tiles = team.each(() -> new double[tile]);
    }

    private static int tileWidth(Factors.Factor factor) {
        int width = Math.max(NARROWEST_TILE, Math.min(WIDEST_TILE, VALUES_PER_TILE / factor.from().length / 32 * 32));
        return factor.batch().length <= 2 * width ? factor.batch().length : width;
    }

    void forEachPart(Part part) {
        int states = factors.base().length;
        int parts = (states - 1) / STATES_PER_ITEM + 1;
        team.forEach(
                parts * factors.sliceInput().length,
                (item, member) -> part.visit(
                        item / parts,
                        item % parts * STATES_PER_ITEM,
                        Math.min(states, (item % parts + 1) * STATES_PER_ITEM)));
    }

    void apply(double[] values, Reader reader) {
        double[] table = values;
        for (int i = 0; i < whole; i++) {
            share(factors.matrices().get(i), table, tables.get(i));
            table = tables.get(i);
        }
        double[] last = table;
        int states = factors.base().length;
        if (whole == factors.matrices().size()) {
            team.forEach(
                    (states - 1) / STATES_PER_ITEM + 1,
                    (item, member) -> reader.read(
                            last, 0, item * STATES_PER_ITEM, Math.min(states, (item + 1) * STATES_PER_ITEM), member));
            return;
        }
        Factors.Factor factor = factors.matrices().get(whole);
        team.forEach(factors.sliceInput().length, (slice, member) -> {
            for (int first = 0; first < factor.batch().length; first += tileWidth(factor)) {
                tile(
                        factor,
                        last,
                        Math.max(0, factors.sliceInput()[slice]),
                        first,
                        tiles.get(member),
                        slices.get(member));
            }
            reader.read(slices.get(member), slice, 0, states, member);
        });
    }

    /** Threads share out the tiles if there are enough, and otherwise the rows of each. */
    private void share(Factors.Factor factor, double[] in, double[] out) {
        int step = tileWidth(factor);
        int count = (factor.batch().length - 1) / step + 1;
        if (count >= 2 * team.size()) {
            team.forEach(count, (item, member) -> tile(factor, in, 0, item * step, tiles.get(member), out));
            return;
        }
        for (int item = 0; item < count; item++) {
            int first = item * step;
            int width = gather(factor, in, 0, first, tiles.get(0));
            team.forEach(
                    factor.blocks().size(),
                    (block, member) -> kernel.mix(
                            factor.blocks().get(block), tiles.get(0), width, out, first, factor.batch().length));
        }
    }

    private void tile(Factors.Factor factor, double[] in, int origin, int first, double[] tile, double[] out) {
        int width = gather(factor, in, origin, first, tile);
        for (int block = 0; block < factor.blocks().size(); block++) {
            kernel.mix(factor.blocks().get(block), tile, width, out, first, factor.batch().length);
        }
    }

    /** Copies a tile's columns side by side, and returns how many they are. */
    private static int gather(Factors.Factor factor, double[] in, int origin, int first, double[] tile) {
        int[] from = factor.from();
        int[] batch = factor.batch();
        int width = Math.min(tileWidth(factor), batch.length - first);
        for (int i = 0, run; i < width; i += run) {
            int offset = origin + batch[first + i];
            run = 1;
            while (i + run < width && batch[first + i + run] == batch[first + i] + run) {
                run++;
            }
            for (int row = 0; row < from.length; row++) {
                if (run == 1) {
                    tile[row * width + i] = in[from[row] + offset];
                } else {
                    System.arraycopy(in, from[row] + offset, tile, row * width + i, run);
                }
            }
        }
        return width;
    }

    /**
     * The transpose of {@link #apply}: moves mass from the last table back to the states that it leads to.
     *
     * @param filler puts the mass of a slice's states into its table
     */
    void spread(Reader filler, double[] mass) {
        Arrays.fill(mass, 0);
        tables.forEach(table -> Arrays.fill(table, 0));
        double[] last = whole == 0 ? mass : tables.get(whole - 1);
        for (int slice = 0; slice < factors.sliceInput().length; slice++) {
            if (whole == factors.matrices().size()) {
                filler.read(last, 0, 0, factors.base().length, 0);
            } else {
                Arrays.fill(slices.get(0), 0);
                filler.read(slices.get(0), slice, 0, factors.base().length, 0);
                spread(factors.matrices().get(whole), slices.get(0), last, factors.sliceInput()[slice]);
            }
        }
        for (int i = whole - 1; i >= 0; i--) {
            spread(factors.matrices().get(i), tables.get(i), i == 0 ? mass : tables.get(i - 1), 0);
        }
    }

    private static void spread(Factors.Factor factor, double[] out, double[] in, int origin) {
        int[] batch = factor.batch();
        for (Factors.Block block : factor.blocks()) {
            for (int row = 0; row + 1 < block.start().length; row++) {
                for (int i = 0; i < batch.length; i++) {
                    double mass = out[(block.first() + row) * batch.length + i];
                    for (int entry = block.start()[row]; mass != 0 && entry < block.start()[row + 1]; entry++) {
                        in[origin + factor.from()[block.column()[entry]] + batch[i]] += mass * block.weight()[entry];
                    }
                }
            }
        }
    }
}
