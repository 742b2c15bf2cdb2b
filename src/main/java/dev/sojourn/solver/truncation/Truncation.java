package dev.sojourn.solver.truncation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.expression.StateFormulas;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.MemoryExceeded;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.Solution;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
public record Truncation(
        @Nullable Integer levels,
        @Nullable String lyapunov,
        @Nullable Policy beyond,
        boolean proves) implements Reduction {
    static final String TOO_LARGE =
            "The truncation could grow no further while its cut still mattered. Raise 'tolerance', or give the service more memory.";

    /** It finds the time spent at its cut from the chain as a whole, and its proof extends one vector outwards. */
    @Override
    public Needs needs() {
        return Needs.of(Need.ONE_VECTOR, Need.ONE_START, Need.VARIABLES, Need.ONE_PLACE, Need.EVERY_STATE)
                .denying(Need.EVERY_STATE);
    }

    /** Checks the options. The faults stand where 'levels' and 'lyapunov' are in the request. */
    public void check(Problem problem, Faults faults) {
        ToIntFunction<int[]> level = level(problem, faults);
        if (levels != null
                && faults.count() == 0
                && level.applyAsInt(problem.model().initialState()) >= levels) {
            faults.at("levels").add("The initial state lies outside the first " + levels + " levels. Raise 'levels'.");
        }
    }

    private Optional<DecisionProcess> ruled(Problem problem, Predicate<int[]> inner) {
        return Optional.ofNullable(beyond).map(rule -> problem.process().listedBy(new Ruled(inner, rule)::lister));
    }

    private ToIntFunction<int[]> level(Problem problem, Faults faults) {
        ToDoubleFunction<int[]> function = lyapunov == null
                ? Lyapunov::largestMagnitude
                : new StateFormulas(problem.model(), problem.limits())
                        .function(lyapunov, Type.NUMBER, faults.at("lyapunov"));
        return state -> Lyapunov.level(function.applyAsDouble(state));
    }

    @Override
    public Solution solve(Problem problem, Algorithm solver, Workspace workspace) {
        // With many variables even the first box is too large. Levels hold only the states that can be reached.
        boolean boxed = Enclosure.fits(Box.around(problem.model()), problem, workspace);
        boolean extending = proves && Extension.fits(problem, workspace);
        Enclosure enclosure =
                levels == null && lyapunov == null && problem.model().fillsItsSpace() && boxed
                        ? Enclosure.grow(problem, solver, workspace)
                        : null;
        if (enclosure != null && !enclosure.box().cutsAny()) {
            return enclosure.part().solution();
        }
        InnerStates inner = enclosure == null
                ? byLevels(problem, solver, workspace)
                : new InnerStates(enclosure.box()::holds, enclosure.box().describe(), enclosure.part(), false);
        Optional<Solution> better = workspace.run().limitReached() != null
                ? Optional.empty()
                : workspace.run().unlessAbandoned(() -> {
                    if (extending) {
                        Enclosure box = enclosure != null
                                ? enclosure
                                : Enclosure.solve(
                                        Box.holding(
                                                problem.model(), inner.part().index()),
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
        inner.part().solution().notes().warnings().forEach(solution.notes()::warn);
        solution.notes().detail("optimised", inner.description());
        return solution;
    }

    private InnerStates confine(
            Problem problem, Predicate<int[]> states, Object description, Algorithm solver, Workspace workspace) {
        Workspace own = workspace.within(workspace.run());
        Problem confined = Confined.of(problem, ruled(problem, states).orElseGet(problem::process), states, own);
        return new InnerStates(states, description, TruncatedSolution.solve(confined, solver, own), true);
    }

    private InnerStates byLevels(Problem problem, Algorithm solver, Workspace workspace) {
        ToIntFunction<int[]> level = level(problem, new Faults());
        IntFunction<InnerStates> upTo = count -> confine(
                problem,
                state -> level.applyAsInt(state) < count,
                new TreeMap<>(Map.of("levels", count, "lyapunovBelow", Math.exp(count))),
                solver,
                workspace);
        int first = requireNonNullElse(levels, level.applyAsInt(problem.model().initialState()) + 2);
        InnerStates inner = upTo.apply(first);
        for (int count = first + 1; levels == null && workspace.run().limitReached() == null; count++) {
            InnerStates smaller = inner;
            int next = count;
            Optional<InnerStates> larger = workspace
                    .run()
                    .unlessAbandoned(() -> matters(smaller, workspace)
                            ? ifItFits(() -> upTo.apply(next), smaller)
                            : Optional.<InnerStates>empty())
                    .flatMap(found -> found);
            if (larger.isEmpty()) {
                break;
            }
            inner = larger.get();
        }
        return inner;
    }

    private static Optional<InnerStates> ifItFits(Supplier<InnerStates> larger, InnerStates smaller) {
        try {
            return Optional.of(larger.get());
        } catch (MemoryExceeded tooLarge) {
            smaller.part().solution().notes().warn(TOO_LARGE);
            return Optional.empty();
        }
    }

    private static boolean matters(InnerStates inner, Workspace workspace) {
        TruncatedSolution.Visited visited = inner.part().visited(workspace);
        return inner.part().time(visited, inner.states().negate()) * visited.weight()
                > inner.part().allowance();
    }

    /** If the extension leaves a gap and the levels were not the user's choice, the whole model is solved after all. */
    private Solution whole(
            Problem problem, Enclosure enclosure, InnerStates inner, Algorithm solver, Workspace workspace) {
        Solution extended = new Extension(problem, enclosure, workspace)
                .prove(ruled(problem, inner.states()), inner.part().solution().solver());
        extended = extended.with(inner.marking(extended.policy()));
        StopReason limit = workspace.run().limitReached();
        if (problem.tolerance().accepts(extended.bounds())) {
            return extended.ending(StopReason.CONVERGED, extended.bounds());
        } else if (limit != null) {
            return extended.ending(limit, extended.bounds());
        } else if (levels == null && beyond == null) {
            Solution solved = solver.solve(problem.startingFrom(enclosure.guess()), workspace);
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
