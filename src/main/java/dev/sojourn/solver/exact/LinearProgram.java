package dev.sojourn.solver.exact;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Tag;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.path.PathMethod;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

@Tag("linear-program")
@Doc("Solves for the occupation measure with ojAlgo. For up to 1,000 states and 10,000 state-action pairs.")
public record LinearProgram() implements Solver {
    static final int MOST_STATES = 1000;
    static final int MOST_CHOICES = 10_000;

    @Override
    public boolean supports(Criterion criterion) {
        return Meaning.of(criterion).weighsByOccupancy();
    }

    @Override
    public void check(Problem problem, Faults faults) {
        statesListed(problem.model())
                .filter(states -> states.compareTo(BigInteger.valueOf(MOST_STATES)) > 0)
                .ifPresent(states -> faults.add(tooLarge(states, "states", MOST_STATES)));
    }

    static String tooLarge(Number count, String what, int limit) {
        return "The model has " + Text.count(count) + " " + what + ", and 'linear-program' takes at most "
                + Text.count(limit) + ". Use 'policy-iteration' or 'auto'.";
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        NumberedProblem instance = NumberedProblem.of(problem, Operators.Form.ROWS, workspace);
        if (instance.index().size() > MOST_STATES) {
            throw new InvalidInputException("/solver", tooLarge(instance.index().size(), "states", MOST_STATES));
        }
        Answer answer = new Strategy(OccupationProgram::new, PathMethod.POLICY_SOLVES).answer(instance);
        Solution solution = instance.solution(answer, name());
        double[] share = workspace
                .run()
                .unlessAbandoned(
                        () -> Occupancy.of(instance.following(FixedPolicy.of(solution.policy())), problem.scale()))
                .orElse(new double[0]);
        List<Map<String, Object>> measure = new ArrayList<>();
        int[] state = new int[problem.model().states().dimension()];
        for (int row = 0; row < share.length; row++) {
            if (share[row] > 0) {
                instance.index().read(row, state);
                measure.add(new TreeMap<>(Map.of(
                        "state",
                        problem.model().states().describe(state),
                        "action",
                        problem.model().actions().describe(solution.policy().action(state)),
                        "weight",
                        share[row])));
            }
        }
        instance.notes().detail("occupationMeasure", measure);
        return solution;
    }
}
