package dev.sojourn.solver.internal.tree;

import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sum of some variables, less some others: a coefficient of 1, 0 or −1 for each. */
record Feature(IntList coefficients) {
    private static final int MOST = 120;

    /** Every variable; then sums of neighbours, the longest first; then sums and differences of pairs. */
    static List<Feature> of(Grid grid) {
        int size = grid.dimension();
        int[] numeric = IntStream.range(0, size)
                .filter(i -> grid.variables().get(i).symbols().isEmpty())
                .toArray();
        Set<Feature> features = new LinkedHashSet<>();
        IntStream.range(0, size).forEach(i -> features.add(of(size, variable -> variable == i ? 1 : 0)));
        for (int length = numeric.length; length > 1; length--) {
            for (int first = 0; first + length <= numeric.length && features.size() < size + MOST / 2; first++) {
                int low = numeric[first];
                int high = numeric[first + length - 1];
                features.add(of(
                        size,
                        variable -> variable >= low && variable <= high && Arrays.binarySearch(numeric, variable) >= 0
                                ? 1
                                : 0));
            }
        }
        for (int a : numeric) {
            for (int b : numeric) {
                if (a != b && features.size() < size + MOST) {
                    features.add(of(
                            size,
                            variable -> variable == Math.min(a, b)
                                    ? 1
                                    : variable == Math.max(a, b) ? Integer.signum(a - b) : 0));
                }
            }
        }
        return List.copyOf(features);
    }

    private static Feature of(int size, IntUnaryOperator coefficient) {
        return new Feature(IntList.of(IntStream.range(0, size).map(coefficient).toArray()));
    }

    long at(int[] state) {
        long sum = 0;
        for (int i = 0; i < state.length; i++) {
            sum += (long) coefficients.getInt(i) * state[i];
        }
        return sum;
    }

    /** Its variable, if it is a single one with symbols. */
    Optional<Variable> symbolic(Grid grid) {
        return Optional.of(grid.variables().get(coefficients.indexOf(1)))
                .filter(variable -> !variable.symbols().isEmpty());
    }

    boolean isSingle() {
        return coefficients.intStream().filter(coefficient -> coefficient != 0).count() == 1;
    }

    String text(Grid grid) {
        return IntStream.range(0, coefficients.size())
                .filter(i -> coefficients.getInt(i) != 0)
                .mapToObj(i -> (coefficients.getInt(i) > 0 ? " + " : " - ")
                        + grid.variables().get(i).name())
                .collect(Collectors.joining())
                .substring(" + ".length());
    }
}
