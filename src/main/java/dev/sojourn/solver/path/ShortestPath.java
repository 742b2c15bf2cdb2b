package dev.sojourn.solver.path;

import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.NumberedProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;

/**
 * The least expected cost until a state whose value is known, among the policies that are sure to get there.
 *
 * @param cost per choice and unit of time; no cycle of allowed choices may have a mean below zero, or a mean of zero
 *     unless each of its costs is zero
 * @param costError how far a cost may be from the true one
 * @param allowed the choices to use; a state with none is known, and every other must be able to reach a known one
 */
@SuppressWarnings("ArrayRecordComponent")
public record ShortestPath(ChoiceGraph graph, double[] cost, double costError, BitSet allowed) {
    /** A problem in which only the values at the end count. */
    public static ShortestPath free(ChoiceGraph graph, BitSet allowed) {
        return new ShortestPath(graph, new double[graph.rows().choices()], 0, allowed);
    }

    boolean hasFreeChoice() {
        return allowed.stream().anyMatch(choice -> cost[choice] == 0);
    }

    /** Completes {@code ranges}, which holds the known values, and says how that ended. */
    @ApiStatus.Internal
    public StopReason solve(NumberedProblem instance, PathMethod method, Ranges ranges) {
        return new Passes(instance, this, method, ranges).run();
    }

    /**
     * Among the policies that have the values just found, takes the one with the least expected time to the end.
     *
     * @param alsoTied choices of known states that keep their value under any policy that is sure to arrive
     */
    @ApiStatus.Internal
    public void hasten(NumberedProblem instance, PathMethod method, Ranges ranges, BitSet alsoTied) {
        double[] time = new double[cost.length];
        Arrays.fill(time, 1);
        breakTies(
                instance,
                method,
                ranges,
                tied -> {
                    tied.or(alsoTied);
                    return new ShortestPath(graph, time, 0, tied);
                },
                policy -> allowed);
    }

    /**
     * Among the policies that have the values just found, takes the one that is best by a second cost.
     *
     * @param second makes the second problem from the choices that tie
     * @param meant may rewrite a policy of the second problem, and gives the choices of the states that it leaves open
     */
    @ApiStatus.Internal
    public void breakTies(
            NumberedProblem instance,
            PathMethod method,
            Ranges ranges,
            Function<BitSet, ShortestPath> second,
            Function<int[], BitSet> meant) {
        if (!instance.problem().needsPolicy()) {
            return;
        }
        Run run = instance.workspace().run();
        if (run.unlessAbandoned(() -> new Ties(this, instance, method, ranges).settle(second, meant))
                        .isEmpty()
                || run.interrupted()) {
            instance.notes()
                    .warn(
                            "The job stopped while it was choosing among the optimal policies, so this one may be slow to arrive.");
        }
    }

    /** @deprecated Hand a {@code Problem} to a solver. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public StopReason solve(dev.sojourn.solver.Instance instance, PathMethod method, Ranges ranges) {
        return solve(instance.listed(), method, ranges);
    }

    /** @deprecated Likewise. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public void hasten(dev.sojourn.solver.Instance instance, PathMethod method, Ranges ranges, BitSet alsoTied) {
        hasten(instance.listed(), method, ranges, alsoTied);
    }

    /** @deprecated Likewise. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public void breakTies(
            dev.sojourn.solver.Instance instance,
            PathMethod method,
            Ranges ranges,
            Function<BitSet, ShortestPath> second,
            Function<int[], BitSet> meant) {
        breakTies(instance.listed(), method, ranges, second, meant);
    }
}
