package dev.sojourn.model.factored;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every combination of the values that some slots of a frame can hold, numbered with the last slot running fastest. */
final class Box {
    final List<Domain> domains;
    private final Domain[] all;

    /** @param values null if they are the whole numbers from {@code lowest} on */
    @SuppressWarnings("ArrayRecordComponent")
    record Domain(int slot, double lowest, int size, double @Nullable [] values) {
        static Domain of(int slot, double[] rising) {
            boolean gapless = IntStream.range(0, rising.length).allMatch(i -> rising[i] == Math.rint(rising[0]) + i);
            return new Domain(slot, rising[0], rising.length, gapless ? null : rising);
        }

        double value(int position) {
            return values == null ? lowest + position : values[position];
        }

        /** Negative if it has no such value. */
        int position(double value) {
            int position = values == null ? (int) (value - lowest) : Arrays.binarySearch(values, value + 0.0);
            return position < size ? position : -1;
        }

        boolean isWhole() {
            return values == null || Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        }
    }

    Box(List<Domain> domains) {
        this.domains = domains;
        this.all = domains.toArray(Domain[]::new);
    }

    /** It may be beyond any integer, and then the box cannot be numbered. */
    double size() {
        return domains.stream().mapToDouble(Domain::size).reduce(1, (a, b) -> a * b);
    }

    /** The number of the point that a frame holds, or -1. */
    int index(double[] frame) {
        int index = 0;
        for (Domain domain : all) {
            int position = domain.position(frame[domain.slot]);
            if (position < 0) {
                return -1;
            }
            index = index * domain.size + position;
        }
        return index;
    }

    void write(int index, double[] frame) {
        int rest = index;
        for (int i = all.length - 1; i >= 0; i--) {
            frame[all[i].slot] = all[i].value(rest % all[i].size);
            rest /= all[i].size;
        }
    }

    /** Moves a frame on to the next point, without the divisions of {@link #write}. */
    void advance(double[] frame) {
        for (int i = all.length - 1; i >= 0; i--) {
            int next = all[i].position(frame[all[i].slot]) + 1;
            frame[all[i].slot] = all[i].value(next < all[i].size ? next : 0);
            if (next < all[i].size) {
                return;
            }
        }
    }

    /** For each point of this box, what its slots add to a point's number in another. */
    int[] offsetsIn(Box other) {
        int[] strides =
                Axis.strides(other.domains.stream().mapToInt(Domain::size).toArray());
        return Axis.offsets(
                domains.stream().mapToInt(Domain::size).toArray(),
                domains.stream()
                        .mapToInt(domain -> other.domains.contains(domain) ? strides[other.domains.indexOf(domain)] : 0)
                        .toArray());
    }
}
