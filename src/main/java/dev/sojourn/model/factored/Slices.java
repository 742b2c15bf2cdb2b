package dev.sojourn.model.factored;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.process.Factors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts the last table along variables that are only copied, so that each part is made and used while it is in the cache. */
final class Slices {
    private static final double FITS_IN_CACHE = 1 << 16;
    private static final int FEWEST_COLUMNS = 8;
    private static final int FEWEST_SLICES = 4;

    /** The axes of one slice's table. */
    final List<Axis> table;

    /** The last step's columns within a slice. */
    final List<Axis> columns;

    /** The variables that pick a slice, and those that pick a state within it. */
    final Box outer;

    final Box inner;

    private final List<Axis> cut = new ArrayList<>();
    private final List<Axis> input;

    Slices(Domains domains, List<Axis> states, @Nullable Step last) {
        input = last == null ? states : last.input;
        table = new ArrayList<>(last == null ? states : last.output());
        columns = new ArrayList<>(last == null ? List.of() : last.columns);
        BitSet fixed = new BitSet();
        double cells = Axis.size(table);
        double width = Axis.size(columns);
        boolean insists = domains.resources.insists();
        for (Axis axis : columns) {
            BitSet read = domains.slots(axis.keys());
            if ((insists || (cells > FITS_IN_CACHE && width / axis.size() >= FEWEST_COLUMNS))
                    && read.cardinality() == 1
                    && read.length() <= states.size()
                    && domains.box(read).size() == axis.size()
                    && table.stream()
                                    .filter(other -> domains.slots(other.keys()).intersects(read))
                                    .count()
                            == 1) {
                cut.add(axis);
                fixed.or(read);
                cells /= axis.size();
                width /= axis.size();
            }
        }
        if (Axis.size(cut) < FEWEST_SLICES) {
            cut.clear();
            fixed.clear();
        }
        table.removeAll(cut);
        columns.removeAll(cut);
        outer = domains.box(fixed);
        fixed.flip(0, states.size());
        inner = domains.box(fixed);
    }

    Factors.Spread spread(Box box) {
        return new Factors.Spread(outer.offsetsIn(box), inner.offsetsIn(box));
    }

    /** Where each slice's part of the last step's input begins, or -1. */
    int[] inputs(double[] frame) {
        int[] offsets = Axis.offsets(cut, input);
        Axis[] axes = cut.toArray(Axis[]::new);
        return IntStream.range(0, (int) outer.size())
                .map(slice -> {
                    outer.write(slice, frame);
                    try {
                        int cell = Axis.cell(axes, frame);
                        return cell < 0 ? -1 : offsets[cell];
                    } catch (InvalidInputException failure) {
                        return -1;
                    }
                })
                .toArray();
    }
}
