package dev.sojourn.task;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.evaluation.Evaluation;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.internal.SamplingError;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the exact value of a given policy. */
final class EvaluateTask implements Task {
    private final Context context;
    private final Problem problem;

    EvaluateTask(Context context, Faults faults) {
        this.context = context;
        this.problem = context.problem(new Auto()::statesListed, faults);
        policy(context.trial(), faults);
        reference(context.trial(), faults);
    }

    private Policy policy(Policies policies, Faults faults) {
        return policies.resolve(requireNonNull(context.request().policy()), false, faults.at("policy"));
    }

    private @Nullable Policy reference(Policies policies, Faults faults) {
        PolicyDefinition definition = context.request().compareWith();
        return definition == null ? null : policies.resolve(definition, false, faults.at("compareWith"));
    }

    @Override
    public Outcome run(Workspace workspace) {
        Policies policies = new Policies(context, workspace);
        Tails.Solved<Evaluation.Evaluated> evaluated = Tails.solve(
                problem,
                workspace,
                (posed, within) -> new Evaluation(posed, within)
                        .evaluate(policy(policies, new Faults()), reference(policies, new Faults())),
                Evaluation.Evaluated::solution);
        Optional<Bounds> sampling = SamplingError.of(problem, evaluated.solution(), false, workspace);
        return new Outcome(
                policies.withWarnings(
                        Result.of(evaluated.solution(), evaluated.work().measures(), problem.model(), workspace.run())
                                .sampled(sampling)),
                evaluated.solution().policy());
    }

    @Override
    public long states() {
        return new Auto()
                .statesListed(problem.model())
                .map(BigInteger::longValue)
                .orElse(0L);
    }
}
