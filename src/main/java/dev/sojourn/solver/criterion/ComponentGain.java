package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.LayoutCompiler;
import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The best gain within one end component, by choices that stay inside it. The arrays follow {@code members}. */
@SuppressWarnings("ArrayRecordComponent")
record ComponentGain(int[] members, StopReason stopReason, Bounds bounds, double gain, double[] bias, int[] choice) {
    /** Solves the components of a graph, one at a time. */
    static final class Finder {
        private final NumberedProblem instance;
        private final FlatRows rows;
        private final EndComponents components;
        private final BiFunction<Equation, double[], Convergence.Result> solver;
        private final int[] local;
        private final double[] guess;

        Finder(
                NumberedProblem instance,
                FlatRows rows,
                EndComponents components,
                BiFunction<Equation, double[], Convergence.Result> solver) {
            this.instance = instance;
            this.rows = rows;
            this.components = components;
            this.solver = solver;
            this.local = new int[rows.size()];
            this.guess = instance.guess();
        }

        ComponentGain solve(int component, Tolerance tolerance) {
            int[] members = components.members(component);
            if (members.length == 1) {
                int best = inside(members[0])
                        .boxed()
                        .min(Comparator.comparingDouble(rows::cost))
                        .orElseThrow();
                double gain = rows.cost(best);
                Bounds bounds = new Bounds(gain, gain).widen(Rounding.ofResidual(0) * Math.abs(gain));
                return new ComponentGain(members, StopReason.CONVERGED, bounds, gain, new double[1], new int[] {best});
            }
            IntStream.range(0, members.length).forEach(i -> local[members[i]] = i);
            Layout layout = new LayoutCompiler(instance.workspace().finishingBuilds())
                    .compile(
                            members.length,
                            0,
                            null,
                            () -> (i, row) ->
                                    rows.read(members[i], components.inside()::get, state -> local[state], row));
            Convergence.Result result = solver.apply(
                    new Equation(instance, layout, tolerance, i -> members[i]),
                    Arrays.stream(members).mapToDouble(state -> guess[state]).toArray());
            instance.workspace().memory().release(layout.bytes());
            int[] choice = new int[members.length];
            Arrays.setAll(
                    choice,
                    i -> inside(members[i]).skip(result.choice()[i]).findFirst().orElseThrow());
            return new ComponentGain(
                    members, result.stopReason(), result.residuals(), result.gain(), result.values(), choice);
        }

        /** The choices of a state that stay in its component. */
        IntStream inside(int state) {
            return IntStream.range(rows.firstChoice(state), rows.firstChoice(state + 1))
                    .filter(components.inside()::get);
        }
    }
}
