package dev.sojourn.task;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.solver.Conditions;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.PolicyTable;
import org.jspecify.annotations.Nullable;

/** A request that has passed every check that is cheap, ready to run. */
public interface Task {
    /** What a run leaves behind. */
    record Outcome(Result result, @Nullable PolicyTable policy) {}

    /** Checks a request against its model, or throws with every fault found. */
    static Task of(Context asked) {
        Context context = asked.posed();
        Faults faults = new Faults();
        context.criterion().check(context.model().time(), faults.at("criterion"));
        context.model().check(context.criterion(), faults.at("criterion"));
        Conditions.of(context.model(), context.criterion(), context.limits(), faults.at("criterion"));
        faults.throwIfAny();
        return new Advice(context).appliedTo(() -> {
            Task task = switch (context.request().kind()) {
                case SOLVE -> new SolveTask(context, faults);
                case EVALUATE -> new EvaluateTask(context, faults);
                case EXPLAIN -> new ExplainTask(context, faults);
                case DECIDE -> new DecideTask(context, faults);
                case SIMULATE -> new SimulateTask(context, faults);
            };
            faults.throwIfAny();
            return new Explained(task, context);
        });
    }

    Outcome run(Workspace workspace);

    /** The states that the run will list, or zero if that is not known beforehand. */
    default long states() {
        return 0;
    }

    /** About how much heap those states take, if their rows repeat or are never listed. */
    default long bytes() {
        return (Instance.BYTES_PER_STATE + 24L) * states();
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
