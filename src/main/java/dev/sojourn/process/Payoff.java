package dev.sojourn.process;

import static java.util.Objects.requireNonNull;

import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Model;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/**
 * What a process pays in place of its own payoff. Measures and figures accrue for as long as each decision lasts.
 *
 * @param own whether the model's own payoff and terminal values are part of it
 * @param weights of some of the model's measures, variables or labels, by name
 * @param figures none, one for all stages, or one for each
 */
public record Payoff(boolean own, Map<String, Double> weights, List<Figure> figures) {
    public static final Payoff NOTHING = new Payoff(false, Map.of(), List.of());

    /** A number for a choice, which has this position among those of its state. It is safe to share between threads. */
    @FunctionalInterface
    public interface Figure {
        double of(int[] state, int[] action, int position);
    }

    public static Payoff measure(String name) {
        return new Payoff(false, Map.of(name, 1.0), List.of());
    }

    public static Payoff of(Figure figure) {
        return new Payoff(false, Map.of(), List.of(figure));
    }

    public boolean changesByStage() {
        return figures.size() > 1;
    }

    public Payoff atStage(int stage) {
        return changesByStage() ? new Payoff(own, weights, List.of(figures.get(stage))) : this;
    }

    /** All that is paid beside the model's own payoff. The model and this payoff must be those of one stage. */
    public Figure added(Model model) {
        Map<String, ToDoubleBiFunction<int[], int[]>> measures = Measures.of(model);
        List<ToDoubleBiFunction<int[], int[]>> terms = weights.keySet().stream()
                .map(name -> requireNonNull(measures.get(name), name))
                .toList();
        double[] factors =
                weights.values().stream().mapToDouble(Double::doubleValue).toArray();
        return (state, action, position) -> {
            double sum = figures.isEmpty() ? 0 : figures.get(0).of(state, action, position);
            for (int i = 0; i < factors.length; i++) {
                sum += factors[i] == 0 ? 0 : factors[i] * terms.get(i).applyAsDouble(state, action);
            }
            return sum;
        };
    }
}
