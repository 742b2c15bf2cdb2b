package dev.sojourn.solver.truncation;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Notes;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Solution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The states whose actions are optimised, and a solution on them.
 *
 * @param confined whether that solution is of the {@link Confined} model, and so has the cut too
 */
record InnerStates(Predicate<int[]> states, Object description, TruncatedSolution part, boolean confined) {
    /** The time on the cut is large if it is this share of all time, or could move the value by this share of it. */
    private static final double LARGE = 0.01;

    /** The policy with a column that says which of its states these are. */
    PolicyTable marking(PolicyTable policy) {
        int[] state = new int[policy.states().dimension()];
        return policy.with(PolicyTable.OPTIMISED, row -> {
            policy.index().read(row, state);
            return states.test(state) ? 1 : 0;
        });
    }

    /** The solution as an answer for the whole model, of which it proves nothing unless no state was left out. */
    Solution approximate(Workspace workspace) {
        Solution solution = part.solution();
        PolicyTable marked = marking(solution.policy());
        IntToDoubleFunction optimised = marked.column(PolicyTable.OPTIMISED);
        if (confined && IntStream.range(0, part.index().size()).allMatch(row -> optimised.applyAsDouble(row) == 1)) {
            return solution;
        }
        Notes notes = solution.notes();
        notes.detail("truncatedBounds", solution.bounds());
        if (!workspace.run().interrupted() && confined) {
            workspace.run().unlessAbandoned(() -> part.visited(workspace)).ifPresent(this::reportCut);
        }
        notes.detail(
                "fallback",
                "A state that is not listed takes the action of the state where its straight line to the initial state meets the cut. If it lacks that action, it takes its own first one.");
        return solution.ending(
                        requireNonNullElse(workspace.run().limitReached(), solution.stopReason()), Bounds.UNKNOWN)
                .approximately(Bounds.UNKNOWN)
                .with(marked.withFallback());
    }

    private void reportCut(TruncatedSolution.Visited visited) {
        Solution solution = part.solution();
        double time = part.time(visited, states.negate());
        solution.notes().detail("timeOnCut", time);
        if (time > LARGE || time * visited.weight() > Math.max(part.allowance(), LARGE * Math.abs(solution.value()))) {
            solution.notes()
                    .warn("The policy spends "
                            + Text.number(new BigDecimal(100 * time)
                                    .round(new MathContext(2))
                                    .doubleValue())
                            + "% of its time on the cut, where the model is not the true one, so the value may be far off."
                            + " Raise 'levels' until 'details.timeOnCut' is small, or solve the whole model.");
        }
    }
}
