package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.internal.split.Collective;
import dev.sojourn.engine.internal.split.Splittable;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.internal.split.SplitSolve;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** What a job's {@code workers} asks for, checked against its model. */
final class Sharing {
    private final boolean asked;
    private final boolean possible;
    private final boolean insists;
    private final int workers;
    private final Limits limits;

    /** {@code faults} stands at the field's place in the request. */
    Sharing(Context context, Solver solver, Faults faults) {
        Either<Integer, JobRequest.Workers> given = context.request().workers();
        asked = given != null;
        workers = given == null ? 1 : given.fold(count -> count, auto -> JobRequest.MOST_WORKERS);
        limits = context.limits();
        Optional<String> obstacle = workers == 1 ? Optional.empty() : obstacle(context, solver);
        possible = workers > 1 && obstacle.isEmpty();
        insists = given != null && given.first() != null;
        if (insists) {
            obstacle.ifPresent(reason -> faults.add(reason + " Or remove 'workers', to solve it on one."));
        }
        if (possible) {
            checkSize(context.model().states().size(), faults);
        }
    }

    /** Whether some number of workers would be granted. */
    static boolean couldHold(Context context, Solver solver) {
        return obstacle(context, solver).isEmpty()
                && context.model().states().size().doubleValue()
                        <= (double) JobRequest.MOST_WORKERS * context.limits().states();
    }

    private static Optional<String> obstacle(Context context, Solver solver) {
        JobRequest request = context.request();
        String reason = null;
        if (!(context.model() instanceof EnumerableModel model
                && model.fillsItsSpace()
                && model.states() instanceof Grid)) {
            reason = "Several workers need a model whose states fill a grid of variables, and this one's have names, or"
                    + " are found by a search. Write it as a 'factored' model without 'reachableOnly'.";
        } else if (!Meaning.of(context.criterion()).weighsByOccupancy()) {
            reason = "Several workers solve under 'average' and 'discounted', not under "
                    + quote(context.criterion().type()) + ". "
                    + new Advice(context).endlessCriteria("it cannot be shared.");
        } else if (request.truncation() != null
                || !requireNonNullElse(request.constraints(), List.of()).isEmpty()) {
            reason = "Several workers take neither 'truncation' nor 'constraints'. Leave those out.";
        } else if (!(solver instanceof Splittable splittable)) {
            reason = "The solver " + quote(solver.name()) + " needs the whole model in one place. Use one of "
                    + Text.list(Registry.solvers().stream()
                            .filter(Splittable.class::isInstance)
                            .map(Solver::name)
                            .toList())
                    + ".";
        } else if (!splittable.unsplittableOptions().isEmpty()) {
            reason = "Each worker holds one block, so the solver cannot follow "
                    + Text.list(splittable.unsplittableOptions()) + ". Leave that out.";
        }
        return Optional.ofNullable(reason);
    }

    private void checkSize(BigInteger states, Faults faults) {
        if (states.compareTo(BigInteger.valueOf((long) workers * limits.states())) > 0) {
            faults.add("The model has " + Text.count(states) + " states, which is too many for each of " + workers
                    + " workers" + Limits.exceeded("states", limits.states())
                    + (states.doubleValue() <= (double) JobRequest.MOST_WORKERS * limits.states()
                            ? " Ask for more workers, or for 'auto'."
                            : StateIndex.ALTERNATIVES));
        } else if (insists && states.longValue() < workers) {
            faults.add("The model has only " + states + " states, and each of " + workers
                    + " workers needs one. Ask for fewer.");
        }
    }

    /** Whether the job may be shared. The limit on states then applies to each block. */
    boolean isPossible() {
        return possible;
    }

    /** Whether the job asks for a number of workers above one. */
    boolean isInsisted() {
        return possible && insists;
    }

    /** Solves with the run's peers, if it has any. */
    Solution solve(Solver solver, Problem problem, Workspace workspace) {
        Optional<Collective> peers = Collective.of(workspace.run());
        if (peers.isPresent()) {
            return SplitSolve.of(solver, problem, peers.get(), workspace);
        } else if (possible && problem.model().states().size().longValue() > limits.states()) {
            throw new InvalidInputException(
                    "/workers",
                    "There is one worker for "
                            + Text.count(problem.model().states().size()) + " states"
                            + Limits.exceeded("states", limits.states())
                            + " Send the job to a service with a cluster.");
        }
        Solution solution = solver.solve(problem, workspace);
        if (asked) {
            solution.notes().detail("workers", 1);
        }
        return solution;
    }
}
