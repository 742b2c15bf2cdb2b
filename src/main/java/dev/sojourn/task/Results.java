package dev.sojourn.task;

import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Run;
import dev.sojourn.planner.Replications;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.Solution;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts what each task found in the form of the wire. */
final class Results {
    private Results() {}

    /** @param measured whether the result has measures, even if they are none */
    static Result of(Solution solution, Model model, Run run, boolean measured) {
        return new Result(
                solution.stopReason(),
                Double.isNaN(solution.value()) && solution.found().table().isEmpty() ? null : solution.value(),
                solution.bounds().lower(),
                solution.bounds().upper(),
                solution.approximate(),
                solution.solver(),
                solution.found()
                        .table()
                        .map(table -> table.index().held().states(solution.states()))
                        .orElse(null),
                run.iterations(),
                solution.buildSeconds(),
                run.elapsedSeconds() - solution.buildSeconds(),
                measured ? Evidence.estimates(solution.measures()) : null,
                null,
                null,
                null,
                solution.notes().details(),
                Stream.concat(model.warnings().stream(), solution.notes().warnings().stream())
                        .toList(),
                null,
                null,
                solution.evidence()
                        .sampled()
                        .map(interval -> new Result.Sampling(interval.lower(), interval.upper(), interval.confidence()))
                        .orElse(null));
    }

    /** @param value NaN if the policy put none on its action */
    static Result decided(Policy.Chooser chooser, Object action, double value, boolean sampled, Model model, Run run) {
        return new Result(
                chooser.stopReason(),
                Double.isNaN(value) ? null : value,
                null,
                null,
                sampled,
                null,
                null,
                run.iterations(),
                0,
                run.elapsedSeconds(),
                null,
                action,
                chooser.candidates(),
                null,
                chooser.details(),
                model.warnings());
    }

    static Result simulated(Replications.Report report, Map<String, Object> details, List<String> warnings, Run run) {
        return new Result(
                report.stopReason(),
                report.policies().isEmpty() ? null : report.policies().get(0).mean(),
                null,
                null,
                true,
                null,
                null,
                run.iterations(),
                0,
                run.elapsedSeconds(),
                null,
                null,
                null,
                report.policies(),
                details,
                warnings);
    }
}
