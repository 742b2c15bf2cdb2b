package dev.sojourn.solver.internal.truncation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.expression.StateFormulas;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.mdp.internal.MemoryExceeded;
import dev.sojourn.mdp.internal.Query;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model by its inner states, with any solver.
 *
 * @param levels how many levels of the Lyapunov function are inner; null to grow them until the cut no longer matters
 * @param beyond acts in the other states, if given
 * @param proves whether to prove bounds for the whole model, if it can be swept
 */
public record Truncator(
        @Nullable Integer levels,
        @Nullable String lyapunov,
        @Nullable Policy beyond,
        boolean proves) {
    static final String TOO_LARGE =
            "The truncation could grow no further while its cut still mattered. Raise 'tolerance', or give the service more memory.";

    /** @param faults stands where 'levels' and 'lyapunov' are in the request */
    public void check(Problem problem, Faults faults) {
        if (!Meaning.of(problem.criterion()).weighsByOccupancy()
                || Query.of(problem.model()).filter() != null) {
            faults.add("Truncation is for the criteria 'average' and 'discounted', from one initial state. Remove it.");
        } else if (!(problem.model().states() instanceof Grid)) {
            faults.add("Truncation needs states with variables, and this model's have names. Remove it.");
        } else {
            ToIntFunction<int[]> level = level(problem, faults);
            if (levels != null
                    && faults.count() == 0
                    && level.applyAsInt(problem.model().initialState()) >= levels) {
                faults.at("levels")
                        .add("The initial state lies outside the first " + levels + " levels. Raise 'levels'.");
            }
        }
    }

    private ToIntFunction<int[]> level(Problem problem, Faults faults) {
        ToDoubleFunction<int[]> function = lyapunov == null
                ? Lyapunov::largestMagnitude
                : new StateFormulas(problem.model(), problem.limits())
                        .function(lyapunov, Type.NUMBER, faults.at("lyapunov"));
        return state -> Lyapunov.level(function.applyAsDouble(state));
    }

    public Solution solve(Problem problem, BiFunction<Problem, Workspace, Solution> solver, Workspace workspace) {
        // With many variables even the first box is too large. Levels hold only the states that can be reached.
        boolean boxed = Enclosure.fits(Box.around(problem.model()), problem, workspace);
        boolean extending = proves && Extension.fits(problem, workspace);
        Enclosure enclosure =
                levels == null && lyapunov == null && problem.model().fillsItsSpace() && boxed
                        ? Enclosure.grow(problem, solver, workspace)
                        : null;
        if (enclosure != null && !enclosure.box().cutsAny()) {
            return enclosure.piece().solution();
        }
        Inner inner = enclosure == null
                ? byLevels(problem, solver, workspace)
                : new Inner(enclosure.box()::holds, enclosure.box().describe(), enclosure.piece(), false);
        Optional<Solution> better = workspace.run().limitReached() != null
                ? Optional.empty()
                : workspace.run().unlessAbandoned(() -> {
                    if (extending) {
                        Enclosure box = enclosure != null
                                ? enclosure
                                : Enclosure.solve(
                                        Box.holding(
                                                problem.model(), inner.piece().index()),
                                        problem,
                                        solver,
                                        workspace);
                        return whole(problem, box, inner, solver, workspace);
                    }
                    return inner.confined()
                            ? inner.approximate(workspace)
                            : confine(
                                            problem.startingFrom(
                                                    requireNonNull(enclosure).guess()),
                                            inner.states(),
                                            inner.description(),
                                            solver,
                                            workspace)
                                    .approximate(workspace);
                });
        Solution solution = better.orElseGet(() -> inner.approximate(workspace));
        inner.piece().solution().notes().warnings().forEach(solution.notes()::warn);
        solution.notes().detail("optimised", inner.description());
        return solution;
    }

    private Inner confine(
            Problem problem,
            Predicate<int[]> states,
            Object description,
            BiFunction<Problem, Workspace, Solution> solver,
            Workspace workspace) {
        Workspace own = workspace.within(workspace.run());
        Confined confined = new Confined(Ruled.of(problem.model(), states, beyond), states, own);
        return new Inner(states, description, Piece.solve(problem.with(confined), solver, own), true);
    }

    private Inner byLevels(Problem problem, BiFunction<Problem, Workspace, Solution> solver, Workspace workspace) {
        ToIntFunction<int[]> level = level(problem, new Faults());
        IntFunction<Inner> upTo = count -> confine(
                problem,
                state -> level.applyAsInt(state) < count,
                new TreeMap<>(Map.of("levels", count, "lyapunovBelow", Math.exp(count))),
                solver,
                workspace);
        int first = requireNonNullElse(levels, level.applyAsInt(problem.model().initialState()) + 2);
        Inner inner = upTo.apply(first);
        for (int count = first + 1; levels == null && workspace.run().limitReached() == null; count++) {
            Inner smaller = inner;
            int next = count;
            Optional<Inner> larger = workspace
                    .run()
                    .unlessAbandoned(() -> matters(smaller, workspace)
                            ? ifItFits(() -> upTo.apply(next), smaller)
                            : Optional.<Inner>empty())
                    .flatMap(found -> found);
            if (larger.isEmpty()) {
                break;
            }
            inner = larger.get();
        }
        return inner;
    }

    private static Optional<Inner> ifItFits(Supplier<Inner> larger, Inner smaller) {
        try {
            return Optional.of(larger.get());
        } catch (MemoryExceeded tooLarge) {
            smaller.piece().solution().notes().warn(TOO_LARGE);
            return Optional.empty();
        }
    }

    private static boolean matters(Inner inner, Workspace workspace) {
        Piece.Visited visited = inner.piece().visited(workspace);
        return inner.piece().time(visited, inner.states().negate()) * visited.weight()
                > inner.piece().allowance();
    }

    /** If the extension leaves a gap and the levels were not the user's choice, the whole model is solved after all. */
    private Solution whole(
            Problem problem,
            Enclosure enclosure,
            Inner inner,
            BiFunction<Problem, Workspace, Solution> solver,
            Workspace workspace) {
        Solution extended = new Extension(problem, enclosure, workspace)
                .prove(
                        Ruled.of(problem.model(), inner.states(), beyond),
                        inner.piece().solution().solver());
        extended = extended.with(inner.marking(extended.policy()));
        StopReason limit = workspace.run().limitReached();
        if (problem.tolerance().accepts(extended.bounds())) {
            return extended.ending(StopReason.CONVERGED, extended.bounds());
        } else if (limit != null) {
            return extended.ending(limit, extended.bounds());
        } else if (levels == null && beyond == null) {
            Solution solved = solver.apply(problem.startingFrom(enclosure.guess()), workspace);
            solved.notes()
                    .warn("The truncated solution could not be proven for the whole model, so all of that was solved.");
            return solved;
        }
        extended.notes()
                .warn("The bounds hold for the whole model, but are wider than the tolerance. Raise 'levels'"
                        + (beyond == null ? "." : ", or give a better rule in 'beyond'."));
        return extended.ending(StopReason.CONVERGED, extended.bounds()).approximately(extended.bounds());
    }
}
