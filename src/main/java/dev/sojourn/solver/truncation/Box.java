package dev.sojourn.solver.truncation;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A range of each variable of a model's states. Face 2i is the low end of variable i, and face 2i + 1 its high end. */
final class Box {
    private static final int FIRST_REACH = 4;

    private final List<Variable> whole;
    private final int[] centre;
    private final int[] ends;

    private Box(List<Variable> whole, int[] centre, int[] ends) {
        this.whole = whole;
        this.centre = centre;
        this.ends = ends;
    }

    /** A small box around the initial state. */
    static Box around(Model model) {
        int[] centre = model.initialState();
        Box point = new Box(
                model.states().variables(),
                centre,
                IntStream.range(0, 2 * centre.length)
                        .map(face -> centre[face / 2])
                        .toArray());
        return point.reaching(face -> FIRST_REACH);
    }

    /** The smallest box that holds some states, and that of {@link #around}. */
    static Box holding(Model model, StateIndex states) {
        Box box = around(model);
        int[] state = new int[box.centre.length];
        for (int number = 0; number < states.size(); number++) {
            states.read(number, state);
            for (int i = 0; i < state.length; i++) {
                box.ends[2 * i] = Math.min(box.ends[2 * i], state[i]);
                box.ends[2 * i + 1] = Math.max(box.ends[2 * i + 1], state[i]);
            }
        }
        return box;
    }

    /** The box with each face so far from the centre, as far as the model goes. A variable with symbols is never cut. */
    Box reaching(IntToDoubleFunction reach) {
        return new Box(
                whole,
                centre,
                IntStream.range(0, faces())
                        .map(face -> {
                            Variable variable = whole.get(face / 2);
                            double far = variable.symbols().isEmpty()
                                    ? Math.ceil(reach.applyAsDouble(face))
                                    : Double.POSITIVE_INFINITY;
                            return (int) Math.max(
                                    variable.min(), Math.min(variable.max(), centre[face / 2] + outwards(face) * far));
                        })
                        .toArray());
    }

    int faces() {
        return ends.length;
    }

    static int outwards(int face) {
        return face % 2 == 0 ? -1 : 1;
    }

    double reach(int face) {
        return Math.abs((double) ends[face] - centre[face / 2]);
    }

    /** Whether the model goes on beyond a face. */
    boolean cuts(int face) {
        return ends[face]
                != (face % 2 == 0
                        ? whole.get(face / 2).min()
                        : whole.get(face / 2).max());
    }

    boolean cutsAny() {
        return IntStream.range(0, faces()).anyMatch(this::cuts);
    }

    /** How far a state lies beyond a face; zero on it, and negative inside. */
    long beyond(int face, int[] state) {
        return outwards(face) * ((long) state[face / 2] - ends[face]);
    }

    boolean holds(int[] state) {
        for (int i = 0; i < state.length; i++) {
            if (state[i] < ends[2 * i] || state[i] > ends[2 * i + 1]) {
                return false;
            }
        }
        return true;
    }

    /** Writes the nearest point of the box, and returns it. */
    int[] project(int[] state, int[] nearest) {
        for (int i = 0; i < state.length; i++) {
            nearest[i] = Math.max(ends[2 * i], Math.min(ends[2 * i + 1], state[i]));
        }
        return nearest;
    }

    Grid grid() {
        return new Grid(IntStream.range(0, centre.length)
                .mapToObj(i -> new Variable(
                        whole.get(i).name(),
                        ends[2 * i],
                        ends[2 * i + 1],
                        whole.get(i).symbols()))
                .toList());
    }

    /** Each variable with its lowest and highest value. */
    Map<String, List<Integer>> describe() {
        Map<String, List<Integer>> ranges = new LinkedHashMap<>();
        grid().variables().forEach(variable -> ranges.put(variable.name(), List.of(variable.min(), variable.max())));
        return ranges;
    }
}
