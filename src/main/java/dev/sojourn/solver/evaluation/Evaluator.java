package dev.sojourn.solver.evaluation;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Notes;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.ProcessOperators;
import dev.sojourn.solver.Solution;
import org.jetbrains.annotations.ApiStatus;

/** The one evaluator. It gives the chain of any fixed policy on a problem, and builds what those chains share only once. */
@ApiStatus.Internal
public final class Evaluator {
    private final Problem problem;
    private final StateIndex index;
    private final ProcessOperators operators;
    private final Workspace workspace;

    /** @param workspace hears of the builds, and holds their memory */
    public Evaluator(Problem problem, Workspace workspace) {
        DecisionProcess process = problem.process();
        this.index = NumberedProblem.numbering(problem, process, workspace);
        this.problem = problem.with(process).numberedBy(index);
        this.operators = new ProcessOperators(process, index, Operators.Form.QUICKEST, workspace, new Notes());
        this.workspace = workspace;
    }

    /** For the policies of a problem that has been solved. It reports nothing. */
    public static Evaluator beside(Problem problem, Solution solved, Workspace workspace) {
        return new Evaluator(
                problem.startingFrom(null).numberedBy(solved.policy().index()), workspace.silent());
    }

    /** The problem, with its numbering. */
    public Problem problem() {
        return problem;
    }

    public StateIndex index() {
        return index;
    }

    public PolicyChain chain(FixedPolicy policy) {
        Workspace own = workspace.within(workspace.run());
        Notes notes = new Notes();
        return new PolicyChain(problem, index, operators.following(policy, own, notes), own, notes);
    }
}
