package dev.sojourn.task;

import dev.sojourn.distributed.SharedSolve;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.solver.Solution;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What a job's {@code workers} asks for.
 *
 * @param asked whether the field was given at all
 * @param isShareable whether the job may be shared. The limit on states then applies to each block.
 * @param isInsisted whether it names a number above one, and so is refused if it cannot be
 */
record WorkerCount(boolean asked, boolean isShareable, boolean isInsisted) {
    private static final String FIELD = "workers";

    /** @param faults stands at the field's place in the request */
    static WorkerCount of(Optional<Either<Integer, JobRequest.Workers>> given, Plan alone, Faults faults) {
        int most = given.map(count -> count.fold(number -> number, auto -> JobRequest.MOST_WORKERS))
                .orElse(1);
        boolean insisted = most > 1 && given.orElseThrow().first() != null;
        boolean shareable = most > 1 && alone.within(FIELD, new SharedSolve()).isGranted();
        if (shareable) {
            checkSize(alone.context(), most, insisted, faults);
        }
        return new WorkerCount(given.isPresent(), shareable, insisted);
    }

    /** Whether some number of workers would be granted. */
    static boolean couldHold(Plan alone) {
        return alone.within(FIELD, new SharedSolve()).isGranted() && fits(alone.context(), JobRequest.MOST_WORKERS);
    }

    private static boolean fits(Context context, int workers) {
        return context.model()
                        .states()
                        .size()
                        .compareTo(BigInteger.valueOf(
                                (long) workers * context.limits().states()))
                <= 0;
    }

    private static void checkSize(Context context, int workers, boolean insisted, Faults faults) {
        BigInteger states = context.model().states().size();
        if (!fits(context, workers)) {
            faults.add("The model has " + Text.count(states) + " states, which is too many for each of " + workers
                    + " workers" + Limits.exceeded("states", context.limits().states())
                    + (fits(context, JobRequest.MOST_WORKERS)
                            ? " Ask for more workers, or for 'auto'."
                            : StateIndex.ALTERNATIVES));
        } else if (insisted && states.longValue() < workers) {
            faults.add("The model has only " + states + " states, and each of " + workers
                    + " workers needs one. Ask for fewer.");
        }
    }

    /** A job that asked for workers is told how many it had, even if that is one. */
    Plan sharing(Plan alone) {
        Plan counted = !asked
                ? alone
                : alone.within((problem, inner, workspace) -> {
                    Solution solution = inner.solve(problem, workspace);
                    solution.notes().detail(FIELD, 1);
                    return solution;
                });
        return isShareable || isInsisted ? counted.within(FIELD, new SharedSolve()) : counted;
    }
}
