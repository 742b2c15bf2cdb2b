package dev.sojourn.solver.evaluation;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.exact.Auto;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;

/**
 * The Markov chain of one policy. Its value and each of its measures are solved for like any other problem, and so have
 * proven bounds. The chain is compiled once for them all. For one thread.
 */
@ApiStatus.Internal
public final class PolicyChain {
    private final Problem problem;
    private final StateIndex index;
    private final Operators operators;
    private final Workspace workspace;
    private final Notes notes;

    PolicyChain(Problem problem, StateIndex index, Operators operators, Workspace workspace, Notes notes) {
        this.problem = problem;
        this.index = index;
        this.operators = operators;
        this.workspace = workspace;
        this.notes = notes;
    }

    public FixedPolicy policy() {
        return operators.policy().orElseThrow();
    }

    /**
     * The policy's own value.
     *
     * @param asked the evaluator's problem, perhaps with another tolerance or guess
     * @param within counts the iterations
     */
    public Solution value(Problem asked, Workspace within) {
        return new Auto().solve(NumberedProblem.of(asked, index, operators, within, notes));
    }

    /** What a measure or a figure comes to under the criterion of {@code asked}. */
    public Solution total(Payoff figure, Problem asked, Workspace within) {
        return total(actions(within).accruing(figure), asked, within);
    }

    Solution total(Function<BellmanStep, double[]> accrued, Problem asked, Workspace within) {
        Objective sense = asked.objective();
        Operators paying = operators.paying(
                step -> Arrays.stream(accrued.apply(step)).map(sense::signed).toArray(), within);
        return new Auto().solve(NumberedProblem.of(asked.paying(Payoff.NOTHING), index, paying, within, new Notes()));
    }

    /**
     * How much each state's cost counts in the value: its share of time in the long run, or else the time that is spent in it,
     * discounted. There is one array for each stage of a horizon, and otherwise one in all.
     */
    public List<double[]> occupancy() {
        NumberedProblem chain = numbered();
        if (problem.criterion().hasHorizon()) {
            return ExpectedVisits.byStage(chain);
        } else if (Meaning.of(problem.criterion()).untilTarget()) {
            return List.of(ExpectedVisits.untilTheEnd(chain));
        }
        double leak = problem.scale().leak();
        double[] shares = Occupancy.withTransients(chain, problem.scale());
        Arrays.setAll(shares, state -> shares[state] / (leak > 0 ? leak : 1));
        return List.of(shares);
    }

    /** The share of time in each state in the long run, whatever the criterion. */
    public double[] longRunShares() {
        return Occupancy.of(numbered(), TimeScale.AVERAGE);
    }

    /** The fastest that any state loses its value, by leaving or by discounting. */
    public double uniformRate() {
        return operators.at(BellmanStep.of(problem.scale())).uniformRate();
    }

    ChosenActions actions(Workspace within) {
        return new ChosenActions(problem.process(), index, policy(), within);
    }

    boolean changesByStage() {
        return operators.changeByStage();
    }

    private NumberedProblem numbered() {
        return NumberedProblem.of(problem, index, operators, workspace.aside(), notes);
    }
}
