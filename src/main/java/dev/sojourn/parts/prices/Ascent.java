package dev.sojourn.parts.prices;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Climbs the smoothed dual at one temperature, by limited-memory BFGS (Nocedal). A price that may not be negative stops at zero. */
final class Ascent {

    private static final int MEMORY = 16;
    static final long BYTES_PER_PRICE = Double.BYTES * (2L * MEMORY + 16);

    private static final int MOST_STEPS = 150;
    private static final int MOST_TRIALS = 12;

    /** The gain is judged over so many steps. */
    private static final int WINDOW = 5;

    private final Dual dual;
    private final double temperature;
    private final double[] flexibility;
    private final Deque<Pair> history = new ArrayDeque<>();
    private Dual.Point point;

    /** A step, and how much the slope fell along it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Pair(double[] step, double[] fall, double product) {}

    Ascent(Dual dual, double[] prices, double temperature, double usualCost) {
        this.dual = dual;
        this.temperature = temperature;
        this.point = dual.at(prices, temperature);
        this.flexibility = Arrays.stream(new Sensitivity(dual, point).curvatures(temperature, usualCost))
                .map(one -> one > 1e-200 ? 1 / one : 0)
                .toArray();
    }

    /** Goes on while it may, until a few steps gain less than is worth having. */
    Dual.Point climb(double worthwhile, BooleanSupplier may) {
        DoubleList values = DoubleArrayList.of(point.value());
        while (values.size() <= MOST_STEPS && may.getAsBoolean() && step(worthwhile)) {
            values.add(point.value());
            if (values.size() > WINDOW && point.value() - values.getDouble(values.size() - 1 - WINDOW) < worthwhile) {
                break;
            }
        }
        return point;
    }

    private boolean step(double worthwhile) {
        double[] direction = direction();
        Optional<Dual.Point> found = search(direction, worthwhile);
        if (found.isEmpty()) {
            boolean hadHistory = !history.isEmpty();
            history.clear();
            return hadHistory && step(worthwhile);
        }
        double[] step = less(found.get().prices(), point.prices());
        double[] fall = held(less(point.slope(), found.get().slope()), found.get());
        if (dot(step, fall) > 0) {
            history.addFirst(new Pair(step, fall, dot(step, fall)));
        }
        if (history.size() > MEMORY) {
            history.removeLast();
        }
        point = found.get();
        return true;
    }

    /** Zeroes the entries of the prices that stand at zero and would fall. */
    private double[] held(double[] vector, Dual.Point at) {
        for (int i = dual.signed.nextClearBit(0); i < vector.length; i = dual.signed.nextClearBit(i + 1)) {
            vector[i] = at.prices()[i] <= 0 && at.slope()[i] <= 0 ? 0 : vector[i];
        }
        return vector;
    }

    private double[] direction() {
        double[] direction = held(point.slope().clone(), point);
        DoubleArrayList shares = new DoubleArrayList();
        for (Pair pair : history) {
            shares.add(dot(pair.step, direction) / pair.product);
            add(-shares.topDouble(), pair.fall, direction);
        }
        double scale = history.isEmpty() ? 1 : scale(history.getFirst());
        Arrays.setAll(direction, i -> scale * flexibility[i] * direction[i]);
        history.descendingIterator()
                .forEachRemaining(pair ->
                        add(shares.popDouble() - dot(pair.fall, direction) / pair.product, pair.step, direction));
        return held(direction, point);
    }

    private double scale(Pair latest) {
        double weighted = 0;
        for (int i = 0; i < flexibility.length; i++) {
            weighted += flexibility[i] * latest.fall[i] * latest.fall[i];
        }
        return latest.product / weighted;
    }

    /** Lengthens a step while the slope stays as steep, and shortens one that loses. */
    private Optional<Dual.Point> search(double[] direction, double worthwhile) {
        double slope = dot(point.slope(), direction);
        Optional<Dual.Point> best = Optional.empty();
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS && slope * length > 1e-4 * worthwhile; trial++) {
            Dual.Point tried = dual.at(moved(direction, length), temperature);
            double gain = tried.value() - best.orElse(point).value();
            if (gain > 0) {
                best = Optional.of(tried);
            }
            if (gain > 0
                    && length >= 1
                    && dot(tried.slope(), less(tried.prices(), point.prices())) > 0.9 * slope * length) {
                length *= 4;
            } else if (best.isPresent()) {
                break;
            } else {
                double peak = slope * length / (2 * (slope * length - gain));
                length *= peak > 0.1 ? peak : 0.1;
            }
        }
        return best;
    }

    private double[] moved(double[] direction, double length) {
        double[] prices = point.prices().clone();
        add(length, direction, prices);
        for (int i = dual.signed.nextClearBit(0); i < prices.length; i = dual.signed.nextClearBit(i + 1)) {
            prices[i] = Math.max(0, prices[i]);
        }
        return prices;
    }

    private static double[] less(double[] a, double[] b) {
        double[] difference = a.clone();
        add(-1, b, difference);
        return difference;
    }

    private static void add(double factor, double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * from[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
