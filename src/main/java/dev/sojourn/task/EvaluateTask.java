package dev.sojourn.task;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Policy;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.constraint.ConstraintCheck;
import dev.sojourn.solver.constraint.Limit;
import dev.sojourn.solver.evaluation.Evaluation;
import dev.sojourn.solver.evaluation.SamplingError;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.tails.TailCut;
import java.util.List;
import java.util.Optional;

/** Finds the exact value of a given policy. */
final class EvaluateTask implements Task {
    private final Context context;
    private final TaskRequest.Evaluate request;
    private final List<Limit> limits;
    private final Problem problem;

    EvaluateTask(Context context, TaskRequest.Evaluate request, Faults faults) {
        this.context = context;
        this.request = request;
        this.problem = context.problem(new Auto()::statesListed, faults);
        this.limits = context.limitsOn(request.constraints(), faults.at("constraints"));
        plan(context.trial(), faults).check(faults);
    }

    private Plan plan(Policies policies, Faults faults) {
        Policy policy = policies.resolve(request.policy(), false, faults.at("policy"));
        Optional<Policy> reference =
                request.compareWith().map(other -> policies.resolve(other, false, faults.at("compareWith")));
        Plan plain = Plan.of(context, (Algorithm) (posed, workspace) -> new Evaluation(posed, workspace)
                .evaluate(policy, reference.orElse(null))
                .solution());
        return (limits.isEmpty() ? plain : plain.within("constraints", new ConstraintCheck(limits)))
                .within(TailCut.REDUCTION)
                .within(new SamplingError(false));
    }

    @Override
    public Outcome run(Workspace workspace) {
        Policies policies = new Policies(context, workspace);
        Solution solution = plan(policies, new Faults()).algorithm().solve(problem, workspace);
        Result result = Results.of(solution, problem.model(), workspace.run(), true);
        return new Outcome(policies.withWarnings(result), Optional.of(solution.found()));
    }

    @Override
    public long states() {
        return Context.statesIn(problem.model());
    }
}
