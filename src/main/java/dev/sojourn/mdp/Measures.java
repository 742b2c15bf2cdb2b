package dev.sojourn.mdp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleBiFunction;

/** The figures that are reported for a policy beside its value. */
public final class Measures {
    private Measures() {}

    /**
     * Every numeric or logical state variable, the indicator of each label, and then the model's own figures. All are read
     * where the time is spent, which is after any move that the decision makes at once.
     */
    public static Map<String, ToDoubleBiFunction<int[], int[]>> of(Model model) {
        Map<String, ToDoubleBiFunction<int[], int[]>> measures = new LinkedHashMap<>();
        ThreadLocal<Settler> settlers = ThreadLocal.withInitial(
                () -> new Settler(model.states().dimension(), model.actions().dimension()));
        BinaryOperator<int[]> settled = model.movesAtOnce()
                ? (state, action) -> settlers.get().settled(model, state, action)
                : (state, action) -> state;
        if (model.states() instanceof Grid grid) {
            for (int i = 0; i < grid.dimension(); i++) {
                int position = i;
                Variable variable = grid.variables().get(i);
                if (variable.symbols().isEmpty() || variable.holdsTruth()) {
                    measures.put(variable.name(), (state, action) -> settled.apply(state, action)[position]);
                }
            }
        }
        model.labels()
                .forEach((name, label) -> measures.putIfAbsent(
                        name, (state, action) -> label.test(settled.apply(state, action)) ? 1 : 0));
        measures.putAll(model.measures());
        return measures;
    }

    /** Remembers the last move, since every measure of a step asks for the same one. For one thread. */
    private static final class Settler {
        private final int[] from;
        private final int[] by;
        private final int[] to;
        private boolean known;

        Settler(int variables, int decisions) {
            from = new int[variables];
            by = new int[decisions];
            to = new int[variables];
        }

        int[] settled(Model model, int[] state, int[] action) {
            if (!known || !Arrays.equals(state, from) || !Arrays.equals(action, by)) {
                known = false;
                System.arraycopy(state, 0, from, 0, from.length);
                System.arraycopy(action, 0, by, 0, by.length);
                System.arraycopy(state, 0, to, 0, to.length);
                model.settle(to, action);
                known = true;
            }
            return to;
        }
    }
}
