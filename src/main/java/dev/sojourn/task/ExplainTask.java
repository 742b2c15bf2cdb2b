package dev.sojourn.task;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.evaluation.Evaluation;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.tails.TailCut;
import dev.sojourn.solver.tree.Explaining;
import java.util.Optional;

/** Puts a policy as a decision tree, and finds that tree's exact value. */
final class ExplainTask implements Task {
    private static final int USUAL_LEAVES = 8;
    private static final int USUAL_LEAVES_FOR_A_LOSS = 64;

    private final Context context;
    private final TaskRequest.Explain request;
    private final Problem problem;

    ExplainTask(Context context, TaskRequest.Explain request, Faults faults) {
        this.context = context;
        this.request = request;
        this.problem = context.problem(new Auto()::statesListed, faults);
        plan(context.trial(), faults).check(faults);
    }

    private Plan plan(Policies policies, Faults faults) {
        Algorithm explained = request.policy()
                .map(given -> policies.resolve(given, false, faults.at("policy")))
                .<Algorithm>map(policy -> (posed, workspace) -> new Evaluation(posed, workspace).value(policy))
                .orElse(new Auto()::solve);
        Explaining tree = new Explaining(
                request.maxLeaves().orElse(request.maxLoss().isEmpty() ? USUAL_LEAVES : USUAL_LEAVES_FOR_A_LOSS),
                request.maxLoss());
        return Plan.of(context, explained)
                .needing(new Plan.Feature("task", "a tree", "solve it and read the policy's rows", tree.needs()))
                .within(tree)
                .within(TailCut.REDUCTION);
    }

    @Override
    public Outcome run(Workspace workspace) {
        Policies policies = new Policies(context, workspace);
        Solution solution = plan(policies, new Faults()).algorithm().solve(problem, workspace);
        Result result = Results.of(solution, problem.model(), workspace.run(), false);
        return new Outcome(policies.withWarnings(result), Optional.of(solution.found()));
    }

    @Override
    public long states() {
        return Context.statesIn(problem.model());
    }
}
