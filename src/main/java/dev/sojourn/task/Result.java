package dev.sojourn.task;

import dev.sojourn.input.Doc;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Solution;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Doc("What a job found. The fields that are present depend on the task.")
public record Result(
        @Doc("Why the run ended. The bounds hold whatever the reason.") StopReason stopReason,
        @Doc("The best estimate of the value from the initial state.") @Nullable Double value,
        @Doc("Neither the optimum nor the returned policy's value is below this.") @Nullable Double lower,
        @Doc("Neither the optimum nor the returned policy's value is above this.") @Nullable Double upper,
        @Doc("True if the method has no proof that it comes within the tolerance of the optimum.") boolean approximate,
        @Doc("The method that ran.") @Nullable String solver,
        @Doc("The number of states listed.") @Nullable Integer states,
        @Doc("The number of iterations.") long iterations,
        @Doc("Seconds spent listing and compiling the model.") double buildSeconds,
        @Doc("Seconds spent after that.") double solveSeconds,
        @Doc("Figures particular to the method or the model.") Map<String, Object> details,
        @Doc("What you should know before you use the answer.") List<String> warnings) {
    static Result of(Solution solution, Model model, Run run) {
        return new Result(solution.stopReason(), solution.value(), solution.bounds().lower(), solution.bounds().upper(),
                solution.approximate(), solution.solver(), solution.states(), run.iterations(), solution.buildSeconds(),
                run.elapsedSeconds() - solution.buildSeconds(), solution.notes().details(),
                Stream.concat(model.warnings().stream(), solution.notes().warnings().stream()).toList());
    }
}
