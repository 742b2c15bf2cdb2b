package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.archive.FittedPolicy;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Preparation;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.internal.Structured;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reviews;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.PolicyIteration;
import java.math.BigInteger;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds an optimal policy. */
final class SolveTask implements Task {
    private static final int FEW_STATES = 2000;

    private final Solver solver;
    private final Problem problem;

    SolveTask(Context context, Faults faults) {
        JobRequest request = context.request();
        Solver named = requireNonNullElseGet(request.solver(), Auto::new);
        solver = request.truncation() == null
                ? named
                : TruncatedSolver.of(named, request.truncation(), context, faults.at("truncation"));
        Problem asked = context.problem(solver::statesListed, faults);
        Problem cold = request.keep() == JobRequest.Keep.NOTHING ? asked.withoutPolicy() : asked;
        if (!solver.supports(cold.criterion())) {
            faults.at("solver")
                    .at("name")
                    .add("The solver " + quote(solver.name()) + " does not handle the criterion "
                            + quote(cold.criterion().type()) + (cold.criterion().hasHorizon() ? " with a horizon" : "")
                            + ". Use one of "
                            + Text.list(Registry.solvers().stream()
                                    .filter(other -> other.supports(cold.criterion()))
                                    .map(Solver::name)
                                    .toList())
                            + ".");
        }
        solver.check(cold, faults.at("solver"));
        if (solver instanceof TruncatedSolver truncated) {
            truncated.truncator().check(cold, faults.at("truncation"));
        }
        problem = request.warmStart() == null ? cold : warm(cold, context, request.warmStart(), faults.at("warmStart"));
    }

    private static Problem warm(Problem cold, Context context, JobRequest.WarmStart start, Faults faults) {
        if (cold.criterion().hasHorizon()) {
            faults.add("A finite horizon is solved in one pass, which no starting point shortens. Remove 'warmStart'.");
        }
        return cold.startingFrom(
                new FittedPolicy(context.policy(start.jobId(), faults.at("jobId")), cold.model(), faults.at("jobId"))
                        .guess());
    }

    @Override
    public Outcome run(Workspace workspace) {
        Solution solution =
                Tails.solve(problem, workspace, this::solve, solved -> solved).solution();
        return new Outcome(Result.of(solution, null, problem.model(), workspace.run()), solution.policy());
    }

    private Solution solve(Problem asked, Workspace workspace) {
        Preparation prepared =
                asked.model().prepare(asked.criterion(), (model, guess) -> values(model, guess, workspace));
        Problem posed = asked.with(prepared.model());
        Solution solution =
                solver.solve(posed.guess() == null ? posed.startingFrom(prepared.guess()) : posed, workspace);
        prepared.details().forEach(solution.notes()::detail);
        if (!solution.approximate()) {
            Reviews.review(asked, solution, row -> true);
        }
        return prepared.approximate() ? solution.approximately(Bounds.UNKNOWN) : solution;
    }

    private ToDoubleFunction<int[]> values(
            EnumerableModel model, @Nullable ToDoubleFunction<int[]> guess, Workspace workspace) {
        PolicyTable policy = new PolicyIteration()
                .solve(problem.with(model).startingFrom(guess), workspace.aside())
                .policy();
        IntToDoubleFunction values = policy.column(PolicyTable.VALUE);
        return state -> values.applyAsDouble(policy.index().indexOf(state));
    }

    @Override
    public long states() {
        return solver.statesListed(problem.model()).map(BigInteger::longValue).orElse(0L);
    }

    @Override
    public long bytes() {
        return problem.model() instanceof Structured && problem.model().time() == Time.DISCRETE
                ? (Instance.BYTES_PER_SWEPT_STATE + 12L) * states()
                : Task.super.bytes();
    }

    @Override
    public boolean isShort() {
        return solver instanceof Auto
                && states() > 0
                && states() <= FEW_STATES
                && !problem.criterion().hasHorizon();
    }
}
