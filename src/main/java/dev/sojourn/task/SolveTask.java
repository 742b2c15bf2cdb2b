package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.archive.FittedPolicy;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Preparation;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.mdp.internal.Query;
import dev.sojourn.mdp.internal.Structured;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reviews;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.aggregation.TimeAggregation;
import dev.sojourn.solver.evaluation.Evaluation;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.PolicyIteration;
import dev.sojourn.solver.internal.PolicyMeasures;
import dev.sojourn.solver.internal.SamplingError;
import dev.sojourn.solver.internal.constraint.Constrained;
import dev.sojourn.solver.internal.constraint.Limit;
import dev.sojourn.solver.partial.HordijkLoeve;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds an optimal policy. */
final class SolveTask implements Task {
    private static final int FEW_STATES = 2000;

    private final Solver solver;
    private final Problem problem;
    private final Sharing sharing;
    private final Set<String> measures = new LinkedHashSet<>();

    SolveTask(Context context, Faults faults) {
        JobRequest request = context.request();
        Solver named = requireNonNullElseGet(request.solver(), Auto::new);
        Solver plain = request.truncation() == null
                ? named
                : TruncatedSolver.of(named, request.truncation(), context, faults.at("truncation"));
        List<Limit> limits = limits(context, plain, faults.at("constraints"));
        solver = limits.isEmpty() ? plain : new Constrained(plain, limits);
        if (!Boolean.FALSE.equals(request.measures())) {
            measures.addAll(context.model().measures().keySet());
        }
        limits.forEach(limit -> measures.add(limit.measure()));
        sharing = new Sharing(context, named, faults.at("workers"));
        Problem asked =
                context.problem(sharing.isPossible() ? model -> Optional.empty() : solver::statesListed, faults);
        Problem cold = request.keep() == JobRequest.Keep.NOTHING ? asked.withoutPolicy() : asked;
        if (!solver.supports(cold.criterion())) {
            faults.at("solver")
                    .at("name")
                    .add("The solver " + quote(solver.name()) + " does not handle the criterion "
                            + quote(cold.criterion().type()) + (cold.criterion().hasHorizon() ? " with a horizon" : "")
                            + ". Use one of "
                            + Text.list(Registry.solvers().stream()
                                    .filter(other -> other.supports(cold.criterion()) && takes(other, cold))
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

    private static boolean takes(Solver solver, Problem problem) {
        Faults faults = new Faults();
        solver.check(problem, faults);
        return faults.count() == 0;
    }

    private static List<Limit> limits(Context context, Solver solver, Faults faults) {
        List<JobRequest.Constraint> constraints =
                requireNonNullElse(context.request().constraints(), List.of());
        if (constraints.isEmpty()) {
            return List.of();
        } else if (!Meaning.of(context.criterion()).weighsByOccupancy()
                || Query.of(context.model()).filter() != null) {
            faults.add("Limits are for the criteria 'average' and 'discounted', not for "
                    + quote(context.criterion().type()) + " or a filter. "
                    + new Advice(context).endlessCriteria("remove 'constraints'."));
        } else if (solver instanceof TruncatedSolver
                || solver instanceof HordijkLoeve
                || (solver instanceof TimeAggregation aggregation && aggregation.extent() != null)) {
            faults.add(
                    "Limits need a solver that optimises every state. Remove 'truncation' or 'levels', or use the solver 'auto'.");
        }
        Set<String> known = Measures.of(context.model()).keySet();
        List<Limit> limits = new ArrayList<>();
        for (int i = 0; i < constraints.size(); i++) {
            JobRequest.Constraint constraint = constraints.get(i);
            if (!known.contains(constraint.measure())) {
                faults.at(i)
                        .at("measure")
                        .add("The model has no measure " + quote(constraint.measure()) + ". "
                                + (known.isEmpty()
                                        ? "Give it 'measures'."
                                        : Text.suggest(constraint.measure(), known)));
            }
            Optional.ofNullable(constraint.atMost())
                    .ifPresent(bound -> limits.add(new Limit(constraint.measure(), bound, true)));
            Optional.ofNullable(constraint.atLeast())
                    .ifPresent(bound -> limits.add(new Limit(constraint.measure(), bound, false)));
        }
        return limits;
    }

    private static Problem warm(Problem cold, Context context, JobRequest.WarmStart start, Faults faults) {
        if (cold.criterion().hasHorizon()) {
            faults.add("A finite horizon is solved in one pass, which no starting point shortens. Remove 'warmStart'.");
        }
        return cold.startingFrom(new FittedPolicy(
                        context.policy(Policies.pinned(start.jobId(), faults), faults.at("jobId")),
                        cold.model(),
                        faults.at("jobId"))
                .guess());
    }

    @Override
    public Outcome run(Workspace workspace) {
        Tails.Solved<Evaluation.Evaluated> solved =
                Tails.solve(problem, workspace, this::solve, Evaluation.Evaluated::solution);
        Solution solution = solved.solution();
        Optional<Bounds> sampling = SamplingError.of(problem, solution, true, workspace);
        Map<String, Double> found = solved.work().measures();
        return new Outcome(
                Result.of(solution, found.isEmpty() ? null : found, problem.model(), workspace.run())
                        .sampled(sampling),
                solution.policy());
    }

    private Evaluation.Evaluated solve(Problem asked, Workspace workspace) {
        Preparation prepared =
                asked.model().prepare(asked.criterion(), (model, guess) -> values(model, guess, workspace));
        Problem posed = asked.with(prepared.model());
        Solution solution =
                sharing.solve(solver, posed.guess() == null ? posed.startingFrom(prepared.guess()) : posed, workspace);
        prepared.details().forEach(solution.notes()::detail);
        if (!solution.approximate() && solution.policy().index().share().isWhole()) {
            Reviews.review(asked, solution, row -> true);
        }
        return new Evaluation.Evaluated(
                prepared.approximate() ? solution.approximately(Bounds.UNKNOWN) : solution,
                PolicyMeasures.of(posed, solution, measures, Constrained.measures(solution), workspace));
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
    public boolean isShareable() {
        return sharing.isPossible();
    }

    /** The rows of a block are always listed. */
    @Override
    public long bytes() {
        return !sharing.isInsisted()
                        && problem.model() instanceof Structured
                        && problem.model().time() == Time.DISCRETE
                ? (Instance.BYTES_PER_SWEPT_STATE + 12L) * states()
                : Task.super.bytes();
    }

    @Override
    public boolean isShort() {
        return solver instanceof Auto
                && !sharing.isInsisted()
                && states() > 0
                && states() <= FEW_STATES
                && !problem.criterion().hasHorizon();
    }
}
