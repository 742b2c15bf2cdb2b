package dev.sojourn.solver.constraint;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Notes;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.evaluation.Evaluator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says whether a given policy meets some limits. Each measure is taken under the criterion, as a solve would take it. */
public record ConstraintCheck(List<Limit> limits) implements Reduction {
    /**
     * How a policy stands against a limit.
     *
     * @param met true if it is proven to keep the limit within the tolerance, and false if it is proven to break it
     */
    public record Verdict(
            String measure,
            @Nullable Double atMost,
            @Nullable Double atLeast,
            double value,
            double lower,
            double upper,
            @Nullable Boolean met) {}

    @Override
    public Needs needs() {
        return Needs.of(Need.TOTALS, Need.ONE_START);
    }

    @Override
    public Solution solve(Problem problem, Algorithm inner, Workspace workspace) {
        Solution solution = inner.solve(problem, workspace);
        Notes notes = solution.notes();
        if (Double.isInfinite(solution.value())) {
            notes.detail("constraintsMet", false);
            notes.warn("The policy may never reach the target, so its measures have no totals, and it meets no limit.");
            return solution;
        }
        Workspace side = workspace.aside();
        Measuring measuring = new Measuring(Evaluator.beside(problem, solution, side), side);
        FixedPolicy policy = FixedPolicy.of(solution.policy());
        Optional<List<Verdict>> verdicts = side.run()
                .unlessAbandoned(() -> limits.stream()
                        .map(limit -> judge(
                                limit, policy, measuring, problem.tolerance().at(limit.bound())))
                        .toList());
        verdicts.ifPresent(all -> notes.detail("constraints", all));
        if (verdicts.stream().flatMap(List::stream).anyMatch(verdict -> Boolean.FALSE.equals(verdict.met))) {
            notes.detail("constraintsMet", false);
        } else if (verdicts.filter(all -> all.stream().allMatch(verdict -> verdict.met != null))
                .isPresent()) {
            notes.detail("constraintsMet", true);
        } else {
            notes.warn(
                    "It was not decided whether the policy meets every limit. Allow more time, or raise 'tolerance'.");
        }
        return solution.ending(
                requireNonNullElse(workspace.run().interruption(), solution.stopReason()), solution.bounds());
    }

    private static Verdict judge(Limit limit, FixedPolicy policy, Measuring measuring, double tolerance) {
        Evidence measure = measuring.measure(policy, limit, tolerance / 16);
        Bounds bounds = measure.proven();
        boolean broken = -limit.opposite().greatestExcess(bounds) > Generation.LENIENCY * Math.abs(limit.bound());
        boolean kept = !broken && limit.greatestExcess(bounds) <= tolerance;
        return new Verdict(
                limit.measure(),
                limit.atMost() ? limit.bound() : null,
                limit.atMost() ? null : limit.bound(),
                measure.estimate(),
                bounds.lower(),
                bounds.upper(),
                (broken || kept) ? kept : null);
    }
}
