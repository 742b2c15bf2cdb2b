package dev.sojourn.task;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.solver.Conditions;
import dev.sojourn.solver.FoundPolicy;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.PolicyTable;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** A request that has passed every check that is cheap, ready to run. */
public interface Task {
    /** What a run leaves behind. */
    record Outcome(Result result, @ApiStatus.Internal Optional<FoundPolicy> found) {
        @ApiStatus.Internal
        public Outcome {}

        public Outcome(Result result, @Nullable PolicyTable policy) {
            this(result, Optional.<FoundPolicy>ofNullable(policy));
        }

        /** The policy, if there is one and it is a table. */
        public @Nullable PolicyTable policy() {
            return found.flatMap(FoundPolicy::table).orElse(null);
        }
    }

    /** Checks a request against its model, or throws with every fault found. */
    static Task of(Context asked) {
        Context context = asked.posed();
        Faults faults = new Faults();
        context.criterion().check(context.model().time(), faults.at("criterion"));
        context.model().check(context.criterion(), faults.at("criterion"));
        Conditions.of(context.model(), context.criterion(), context.limits(), faults.at("criterion"));
        faults.throwIfAny();
        return AnnotatedTask.advising(context, () -> {
            Task task = TaskRequest.of(context.request()).on(context, faults);
            faults.throwIfAny();
            return new AnnotatedTask(task, context);
        });
    }

    Outcome run(Workspace workspace);

    /** The states that the run will list, or zero if that is not known beforehand. */
    default long states() {
        return 0;
    }

    /** About how much heap those states take, if their rows repeat or are never listed. */
    default long bytes() {
        return (NumberedProblem.BYTES_PER_STATE + 24L) * states();
    }

    /** Whether the request allows several workers, and they could share its states. */
    default boolean isShareable() {
        return false;
    }

    /** Whether the run should be over in moments, so that it need not queue behind long ones. */
    default boolean isShort() {
        return false;
    }
}
