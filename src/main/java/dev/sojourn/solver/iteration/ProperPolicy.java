package dev.sojourn.solver.iteration;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.graph.ChoiceGraph;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A policy that is sure to reach the exit of a layout that ends. It changes a choice only for one that is better by more
 * than the noise in the values, which keeps it so (Howard's rule).
 */
final class ProperPolicy {
    final int[] position;
    private final FlatRows rows;

    ProperPolicy(Layout layout) {
        rows = FlatRows.of(layout);
        position = new int[rows.size()];
        if (rows.choices() > rows.size()) {
            ChoiceGraph graph = new ChoiceGraph(rows);
            BitSet exit = new BitSet();
            exit.set(rows.size() - 1);
            graph.steer(exit, graph.choicesOutside(exit), position);
            Arrays.setAll(position, state -> Math.max(0, position[state] - rows.firstChoice(state)));
        }
    }

    /**
     * Improves the policy from its own values, and returns whether it changed.
     *
     * @param slack how much better a choice must be, if the values are not exact; then it must outweigh their defect too
     */
    boolean improve(double[] values, boolean exact, double slack) {
        boolean changed = false;
        for (int state = 0; state < position.length; state++) {
            int first = rows.firstChoice(state);
            int end = rows.firstChoice(state + 1);
            if (end - first == 1) {
                continue;
            }
            int held = first + position[state];
            double here = values[state];
            double current = rows.residual(held, rows.cost(held), values, here);
            double least = current
                    - 2 * rows.roundingError(held, rows.cost(held), values, here)
                    - 8 * Math.ulp(here)
                    - Double.MIN_NORMAL
                    - (exact ? 0 : slack + Math.abs(current));
            for (int choice = first; choice < end; choice++) {
                double residual = rows.residual(choice, rows.cost(choice), values, here);
                if (residual < least) {
                    least = residual;
                    position[state] = choice - first;
                    changed = true;
                }
            }
        }
        return changed;
    }
}
