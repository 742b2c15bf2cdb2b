package dev.sojourn.solver.tree;

import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A sum of some variables, less some others.
 *
 * @param variables their positions, rising
 * @param signs 1 or −1 for each; the first is 1
 */
record Feature(IntList variables, IntList signs) {
    private static final int MOST = 120;

    /** Every variable that can vary; then sums of neighbours, the longest first; then sums and differences of pairs. */
    static List<Feature> of(Grid grid) {
        int[] varying = IntStream.range(0, grid.dimension())
                .filter(i -> grid.variables().get(i).size() > 1)
                .toArray();
        int[] numeric = Arrays.stream(varying)
                .filter(i -> grid.variables().get(i).symbols().isEmpty())
                .toArray();
        Set<Feature> features = new LinkedHashSet<>();
        Arrays.stream(varying).forEach(i -> features.add(sum(i)));
        for (int length = numeric.length; length > 1; length--) {
            for (int first = 0;
                    first + length <= numeric.length && features.size() < varying.length + MOST / 2;
                    first++) {
                features.add(sum(Arrays.copyOfRange(numeric, first, first + length)));
            }
        }
        for (int a : numeric) {
            for (int i = 0; i < numeric.length && features.size() < varying.length + MOST; i++) {
                int b = numeric[i];
                if (a != b) {
                    features.add(new Feature(
                            IntList.of(Math.min(a, b), Math.max(a, b)), IntList.of(1, Integer.signum(a - b))));
                }
            }
        }
        return List.copyOf(features);
    }

    private static Feature sum(int... variables) {
        return new Feature(
                IntList.of(variables),
                IntList.of(Arrays.stream(variables).map(variable -> 1).toArray()));
    }

    long at(int[] state) {
        long sum = 0;
        for (int i = 0; i < variables.size(); i++) {
            sum += (long) signs.getInt(i) * state[variables.getInt(i)];
        }
        return sum;
    }

    /** Its variable, if it is a single one with symbols. */
    Optional<Variable> symbolic(Grid grid) {
        return Optional.of(grid.variables().get(variables.getInt(0)))
                .filter(variable -> !variable.symbols().isEmpty());
    }

    boolean isSingle() {
        return variables.size() == 1;
    }

    String text(Grid grid) {
        return IntStream.range(0, variables.size())
                .mapToObj(i -> (signs.getInt(i) > 0 ? " + " : " - ")
                        + grid.variables().get(variables.getInt(i)).name())
                .collect(Collectors.joining())
                .substring(" + ".length());
    }
}
