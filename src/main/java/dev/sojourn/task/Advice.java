package dev.sojourn.task;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.input.Fault;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.internal.MemoryExceeded;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.aggregation.TimeAggregation;
import dev.sojourn.solver.exact.Auto;
import java.util.List;
import java.util.function.Supplier;

/** What a refusal may advise: only options that this job, with its model and its criterion, would be granted. */
record Advice(Context context) {
    /** Does some work. If that refuses the model for its size, the refusal goes on to name the options that could help. */
    <T> T appliedTo(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException refusal) {
            if (refusal.faults().stream().noneMatch(Advice::isAboutSize)) {
                throw refusal;
            }
            List<Fault> advised = refusal.faults().stream()
                    .map(fault -> isAboutSize(fault)
                            ? new Fault(
                                    fault.pointer(),
                                    fault.file(),
                                    fault.line(),
                                    fault.column(),
                                    fault.detail() + forSize())
                            : fault)
                    .toList();
            throw refusal instanceof MemoryExceeded
                    ? new MemoryExceeded(advised.get(0).detail())
                    : new InvalidInputException(advised);
        }
    }

    private static boolean isAboutSize(Fault fault) {
        return fault.detail().endsWith(StateIndex.ALTERNATIVES);
    }

    private String forSize() {
        JobRequest request = context.request();
        Solver solver = requireNonNullElseGet(request.solver(), Auto::new);
        if (request.kind() != JobRequest.Kind.SOLVE
                || !(context.model() instanceof EnumerableModel model)
                || request.truncation() != null
                || (solver instanceof TimeAggregation aggregation && aggregation.extent() != null)) {
            return "";
        }
        Faults faults = new Faults();
        TruncatedSolver.of(solver, new JobRequest.Truncation(null, null, null, null), context, faults)
                .truncator()
                .check(Problem.of(model, context.criterion()), faults);
        boolean truncates = faults.count() == 0
                && requireNonNullElse(request.constraints(), List.of()).isEmpty();
        return (truncates
                        ? " So does 'solve' with 'truncation'"
                                + (request.workers() == null ? "." : " in place of 'workers'.")
                        : "")
                + (request.workers() == null && Sharing.couldHold(context, solver)
                        ? " If the service runs a cluster, 'workers' can share the states among its workers."
                        : "");
    }

    /** The fix for something that only the criteria 'average' and 'discounted' take. */
    String endlessCriteria(String otherwise) {
        Faults faults = new Faults();
        context.model().check(new Criterion.Discounted(null, 1.0), faults);
        return faults.count() == 0 ? "Use one of those." : "This model needs its horizon, so " + otherwise;
    }
}
