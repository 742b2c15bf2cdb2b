package dev.sojourn.solver.internal;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.ActionFinder;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.DiscountedTotal;
import dev.sojourn.solver.criterion.Occupancy;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The solution of a part of a model, with what a truncation needs to know of it. */
record Piece(Problem problem, Solution solution) {
    /** Solves it with a quarter of the tolerance. The job hears of its estimates, but not of its bounds, which are not the model's. */
    static Piece solve(Problem part, BiFunction<Problem, Workspace, Solution> solver, Workspace workspace) {
        Problem finer = part.with(part.tolerance().times(0.25));
        return new Piece(part, onTheSide(workspace, Long.MAX_VALUE, side -> solver.apply(finer, side)));
    }

    /** Runs work whose iterations count for the job, and whose bounds and checkpoints do not. */
    static <T> T onTheSide(Workspace workspace, long mostIterations, Function<Workspace, T> work) {
        Run job = workspace.run();
        Progress estimates = new Progress() {
            @Override
            public void enter(Phase phase) {
                job.progress().enter(phase);
            }

            @Override
            public void report(Snapshot snapshot) {
                job.progress()
                        .report(new Snapshot(
                                job.iterations() + snapshot.iteration(),
                                Bounds.UNKNOWN,
                                snapshot.estimate(),
                                snapshot.fraction()));
            }

            @Override
            public boolean cancelled() {
                return job.progress().cancelled();
            }
        };
        Run side = new Run(
                estimates, job.remainingSeconds(), Math.max(1, Math.min(mostIterations, job.remainingIterations())));
        T done = work.apply(workspace.within(side));
        LongStream.range(0, side.iterations()).forEach(iteration -> job.countIteration());
        return done;
    }

    StateIndex index() {
        return solution.policy().index();
    }

    static TimeScale scale(Problem problem) {
        Criterion.Discounted discounted = Meaning.of(problem.criterion()).discounting();
        return discounted == null
                ? TimeScale.AVERAGE
                : DiscountedTotal.scale(discounted, problem.model().time());
    }

    /** Each state's bias or value, as a cost. It is zero where the gain differs between states, and so gives no bias. */
    double[] costs() {
        String column = Meaning.of(problem.criterion()).averages() ? PolicyTable.BIAS : PolicyTable.VALUE;
        IntToDoubleFunction value = solution.policy().first().columns().getOrDefault(column, state -> 0);
        return IntStream.range(0, index().size())
                .mapToDouble(state -> problem.objective().signed(value.applyAsDouble(state)))
                .toArray();
    }

    /**
     * Where the policy spends its time.
     *
     * @param weight what a share of the time can do to the answer, if a step there went wrong by the range of the values
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Visited(double[] share, double weight) {}

    Visited visited(Workspace workspace) {
        Instance chain = new Instance(problem, workspace.aside(), index());
        ActionFinder finder = new ActionFinder(problem.model());
        int[] action = new int[problem.model().actions().dimension()];
        int[] state = new int[problem.model().states().dimension()];
        int[] position = new int[index().size()];
        for (int row = 0; row < position.length; row++) {
            workspace.run().abandonIfInterrupted();
            index().read(row, state);
            solution.policy().first().rule().read(row, state, action);
            position[row] = finder.positionOf(state, action);
        }
        chain.fix(List.of(position));
        TimeScale scale = scale(problem);
        DoubleSummaryStatistics costs = Arrays.stream(costs()).summaryStatistics();
        double weight = (costs.getMax() - costs.getMin())
                * chain.operator(scale).uniformRate()
                / (scale.leak() > 0 ? scale.leak() : 1);
        return new Visited(Occupancy.of(chain, scale, row -> 0), weight);
    }

    /** The share of the time that is spent in the states that pass a test. */
    double time(Visited visited, Predicate<int[]> test) {
        int[] state = new int[problem.model().states().dimension()];
        double time = 0;
        for (int row = 0; row < index().size(); row++) {
            index().read(row, state);
            time += test.test(state) ? visited.share()[row] : 0;
        }
        return time;
    }

    /** How much of the tolerance a cut may take up. */
    double allowance() {
        return problem.tolerance().at(solution.value()) / 8;
    }
}
