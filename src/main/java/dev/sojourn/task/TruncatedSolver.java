package dev.sojourn.task;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Policy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.aggregation.TimeAggregation;
import dev.sojourn.solver.internal.truncation.Truncator;
import dev.sojourn.solver.partial.HordijkLoeve;
import java.math.BigInteger;
import java.util.Optional;

/** A solver that works on a truncated model. */
record TruncatedSolver(Solver solver, Truncator truncator) implements Solver {
    static TruncatedSolver of(Solver solver, JobRequest.Truncation options, Context context, Faults faults) {
        Policy beyond =
                options.beyond() == null ? null : context.trial().resolve(options.beyond(), false, faults.at("beyond"));
        if (beyond != null && beyond.draws()) {
            faults.at("beyond")
                    .add(
                            "This policy draws at random or plans ahead. Give a rule, which always takes the same action in a state.");
        }
        if (solver instanceof HordijkLoeve) {
            faults.add(
                    "'hordijk-loeve' takes one action in many states, and so cannot leave some of them out. Remove 'truncation'.");
        } else if (solver instanceof TimeAggregation aggregation && aggregation.extent() != null) {
            faults.add("Give 'levels' here or in the solver, not in both.");
        }
        return new TruncatedSolver(
                solver,
                new Truncator(
                        options.levels() == null ? null : options.levels().first(),
                        options.lyapunov(),
                        beyond,
                        !Boolean.FALSE.equals(options.prove())));
    }

    @Override
    public String name() {
        return solver.name();
    }

    @Override
    public boolean supports(Criterion criterion) {
        return solver.supports(criterion);
    }

    /** Of the solvers' own checks, only this one does not depend on the number of states. */
    @Override
    public void check(Problem problem, Faults faults) {
        if (solver instanceof TimeAggregation) {
            solver.check(problem, faults);
        }
    }

    @Override
    public Optional<BigInteger> statesListed(EnumerableModel model) {
        return Optional.empty();
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return truncator.solve(problem, solver::solve, workspace);
    }
}
