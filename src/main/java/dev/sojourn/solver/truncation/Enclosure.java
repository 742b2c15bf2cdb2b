package dev.sojourn.solver.truncation;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Problem;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A box with the solution of the model inside it. A step out lands on the nearest point, which is optimistic if costs rise outwards. */
record Enclosure(Box box, TruncatedSolution part) {
    private static final double MOST_GROWTH = 4;
    private static final double LEAST_GROWTH = 1.25;

    static Enclosure solve(Box box, Problem problem, Algorithm solver, Workspace workspace) {
        return new Enclosure(
                box, TruncatedSolution.solve(problem.with(problem.process().within(box.grid())), solver, workspace));
    }

    /** Moves each face outwards until the time that is spent on it no longer matters, or until the job must stop. */
    static Enclosure grow(Problem problem, Algorithm solver, Workspace workspace) {
        Enclosure latest = solve(Box.around(problem.model()), problem, solver, workspace);
        while (latest.box.cutsAny() && workspace.run().limitReached() == null) {
            Enclosure smaller = latest;
            Optional<Enclosure> larger = workspace
                    .run()
                    .unlessAbandoned(() -> smaller.larger(workspace)
                            .map(box -> solve(box, problem.startingFrom(smaller.guess()), solver, workspace)))
                    .flatMap(found -> found);
            if (larger.isEmpty()) {
                break;
            }
            latest = larger.get();
        }
        return latest;
    }

    /** The time on a face falls about geometrically with its reach. Its rate, over the outer half, says how far to go. */
    private Optional<Box> larger(Workspace workspace) {
        TruncatedSolution.Visited visited = part.visited(workspace);
        double[] growth = new double[box.faces()];
        for (int i = 0; i < growth.length; i++) {
            int face = i;
            long half = (long) Math.max(1, box.reach(face) / 2);
            double time = box.cuts(face) ? part.time(visited, state -> box.beyond(face, state) == 0) : 0;
            double excess = time * visited.weight() / Math.max(1, box.reach(face)) / part.allowance();
            if (excess > 1) {
                double decay = Math.log(part.time(visited, state -> box.beyond(face, state) == -half) / time) / half;
                growth[face] = decay > 0
                        ? Math.max(
                                LEAST_GROWTH, Math.min(MOST_GROWTH, 1 + Math.log(4 * excess) / decay / box.reach(face)))
                        : 2;
            }
        }
        if (Arrays.stream(growth).allMatch(factor -> factor == 0)) {
            return Optional.empty();
        }
        Box larger = box.reaching(face -> Math.max(1, growth[face]) * box.reach(face));
        if (!fits(larger, part.problem(), workspace)) {
            part.solution().notes().warn(Truncation.TOO_LARGE);
            return Optional.empty();
        }
        return Optional.of(larger);
    }

    static boolean fits(Box box, Problem problem, Workspace workspace) {
        BigInteger size = box.grid().size();
        return size.compareTo(BigInteger.valueOf(problem.limits().states())) <= 0
                && size.doubleValue() * Extension.BYTES_PER_STATE * 4
                        <= (double) workspace.memory().available();
    }

    /** The values carried outwards unchanged, in the model's sign. It is for one thread. */
    ToDoubleFunction<int[]> guess() {
        ToDoubleFunction<int[]> flat = flat(part.costs());
        return state -> part.problem().objective().signed(flat.applyAsDouble(state));
    }

    /** Each state takes the cost of the nearest one in the box. */
    ToDoubleFunction<int[]> flat(double[] costs) {
        int[] nearest = new int[box.faces() / 2];
        StateIndex index = part.index();
        return state -> costs[index.indexOf(box.project(state, nearest))];
    }
}
