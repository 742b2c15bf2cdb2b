package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.evaluation.Evaluation;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.internal.Side;
import dev.sojourn.solver.internal.tree.Explanation;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Puts a policy as a decision tree, and finds that tree's exact value. */
final class ExplainTask implements Task {
    private static final int USUAL_LEAVES = 8;
    private static final int USUAL_LEAVES_FOR_A_LOSS = 64;

    private final Context context;
    private final Problem problem;

    ExplainTask(Context context, Faults faults) {
        this.context = context;
        this.problem = context.problem(new Auto()::statesListed, faults);
        if (!(problem.model().states() instanceof Grid)) {
            faults.at("task")
                    .add(
                            "A tree tests variables, and this model's states have only names. Write it as a 'factored' model, or read the policy's rows.");
        } else if (!Meaning.of(problem.criterion()).weighsByOccupancy()) {
            faults.at("criterion")
                    .add("The task 'explain' takes the criteria 'average' and 'discounted', not "
                            + quote(problem.criterion().type()) + ". "
                            + new Advice(context).endlessCriteria("solve it and read the policy's rows."));
        }
        policy(context.trial(), faults);
    }

    private @Nullable Policy policy(Policies policies, Faults faults) {
        PolicyDefinition definition = context.request().policy();
        return definition == null ? null : policies.resolve(definition, false, faults.at("policy"));
    }

    @Override
    public Outcome run(Workspace workspace) {
        JobRequest request = context.request();
        Policies policies = new Policies(context, workspace);
        Policy given = policy(policies, new Faults());
        int leaves = requireNonNullElse(
                request.maxLeaves(), request.maxLoss() == null ? USUAL_LEAVES : USUAL_LEAVES_FOR_A_LOSS);
        Solution solution = Tails.solve(
                        problem,
                        workspace,
                        (posed, within) -> {
                            Problem finer = posed.with(posed.tolerance().times(0.25));
                            Solution explained = Side.silently(
                                    within,
                                    side -> given == null
                                            ? new Auto().solve(finer, side)
                                            : new Evaluation(finer, side).value(given));
                            return new Explanation(posed, explained, within).find(leaves, request.maxLoss());
                        },
                        solved -> solved)
                .solution();
        return new Outcome(
                policies.withWarnings(Result.of(solution, null, problem.model(), workspace.run())), solution.policy());
    }

    @Override
    public long states() {
        return new Auto()
                .statesListed(problem.model())
                .map(BigInteger::longValue)
                .orElse(0L);
    }
}
