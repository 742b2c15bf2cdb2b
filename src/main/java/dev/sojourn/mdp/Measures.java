package dev.sojourn.mdp;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/** The figures that are reported for a policy beside its value. */
public final class Measures {
    private Measures() {}

    /** Every numeric or logical state variable, the indicator of each label, and then the model's own figures. */
    public static Map<String, ToDoubleBiFunction<int[], int[]>> of(Model model) {
        Map<String, ToDoubleBiFunction<int[], int[]>> measures = new LinkedHashMap<>();
        if (model.states() instanceof Grid grid) {
            for (int i = 0; i < grid.dimension(); i++) {
                int position = i;
                Variable variable = grid.variables().get(i);
                if (variable.symbols().isEmpty() || variable.holdsTruth()) {
                    measures.put(variable.name(), (state, action) -> state[position]);
                }
            }
        }
        model.labels()
                .forEach((name, label) -> measures.putIfAbsent(name, (state, action) -> label.test(state) ? 1 : 0));
        measures.putAll(model.measures());
        return measures;
    }
}
