package dev.sojourn.model.setup;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Preparation;
import dev.sojourn.model.setup.SetupProductionDefinition.Item;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The paper's devices for one item. Far from where the policy switches, the value is close to that of never switching;
 * so that is solved first, and then a narrow range with it as the boundary. The paper stops there. Here the result is
 * only where the full solve starts, so a range that is too narrow costs time and never accuracy.
 */
record OneItem(SetupProduction model, Preparation.Valuer valuer) {
    /** The narrowed range reaches this many of the largest orders or lots to either side of zero. */
    private static final int STEPS_KEPT = 12;

    private static final int MOST_ROUNDS = 200;
    private static final double SETTLED = 1e-9;

    Preparation prepare() {
        Item item = model.definition.items().get(0);
        Map<String, Object> details = new LinkedHashMap<>();
        ToDoubleFunction<int[]> guess =
                Boolean.FALSE.equals(model.definition.accelerate()) ? null : accelerated(item, details);
        return model.definition.boundary() == SetupProductionDefinition.Boundary.EXTRAPOLATE
                ? extrapolated(item, valuer.values(model, guess), details)
                : new Preparation(model, guess, false, details);
    }

    private ToDoubleFunction<int[]> accelerated(Item item, Map<String, Object> details) {
        ToDoubleFunction<int[]> never = valuer.values(model.neverSwitching(), null);
        // One switch at once, and none after it: far from zero, that is what the best policy does.
        SetupProduction.Beyond outside = (stock, mode) -> {
            int inside = Math.max(item.minStock(), Math.min(item.maxStock(), stock));
            return Math.min(
                    never.applyAsDouble(new int[] {mode, inside}),
                    model.definition.setup(mode, 1 - mode) + never.applyAsDouble(new int[] {1 - mode, inside}));
        };
        int reach = STEPS_KEPT * Math.max(item.lot(), item.orderRates().length);
        int lowest = Math.max(item.minStock(), -reach);
        int highest = Math.min(item.maxStock(), reach);
        ToDoubleFunction<int[]> narrow = valuer.values(model.within(lowest, highest, outside), never);
        details.put("narrowedRange", List.of(lowest, highest));
        return state -> state[1] < lowest || state[1] > highest
                ? outside.value(state[1], state[0])
                : narrow.applyAsDouble(state);
    }

    /** Solves again and again, each time with the boundary that the last solution points to, until that stands still. */
    private Preparation extrapolated(Item item, ToDoubleFunction<int[]> clamped, Map<String, Object> details) {
        ToDoubleFunction<int[]> values = clamped;
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            ToDoubleFunction<int[]> before = values;
            SetupProduction bounded = model.within(
                    item.minStock(), item.maxStock(), (stock, mode) -> parabola(before, item, stock, mode));
            ToDoubleFunction<int[]> after = valuer.values(bounded, before);
            if (Stream.of(item.minStock(), item.maxStock())
                    .flatMap(stock -> Stream.of(new int[] {0, stock}, new int[] {1, stock}))
                    .allMatch(edge -> Math.abs(after.applyAsDouble(edge) - before.applyAsDouble(edge))
                            <= 1e-6 + SETTLED * Math.abs(after.applyAsDouble(edge)))) {
                details.put("extrapolationRounds", round);
                return new Preparation(bounded, after, true, details);
            }
            values = after;
        }
        throw new InvalidInputException(
                "/model/boundary",
                "The extrapolated boundary did not settle in " + MOST_ROUNDS
                        + " rounds. Widen the range of stock, or use the boundary 'clamp'.");
    }

    /** Through three stocks that lie between the limit and zero, clear of both the boundary's pull and the switching. */
    private static double parabola(ToDoubleFunction<int[]> values, Item item, int stock, int mode) {
        int limit = stock < 0 ? item.minStock() : item.maxStock();
        int step = Math.max(1, Math.abs(limit) / 5) * (stock < 0 ? 1 : -1);
        double t = (double) (stock - limit) / step;
        IntToDoubleFunction at = k -> values.applyAsDouble(new int[] {mode, limit + k * step});
        return at.applyAsDouble(1) * (t - 2) * (t - 3) / 2
                - at.applyAsDouble(2) * (t - 1) * (t - 3)
                + at.applyAsDouble(3) * (t - 1) * (t - 2) / 2;
    }
}
