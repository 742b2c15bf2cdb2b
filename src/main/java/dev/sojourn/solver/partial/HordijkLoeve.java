package dev.sojourn.solver.partial;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Tag;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

@Tag("hordijk-loeve")
@Doc(
        "Finds a good policy that sees only some variables. Its cost is exact, and the optimum with full information bounds what is lost.")
public record HordijkLoeve(
        @Doc("The variables that the policy may see; by default those that the model names.") @Nullable
        List<String> observe,

        @Doc("The most steps in search of a cycle; 20,000 by default.") @Range(min = 1) @Nullable
        Integer maxSteps)
        implements Solver {
    @Override
    public boolean supports(Criterion criterion) {
        return Meaning.of(criterion).averages();
    }

    /** It takes one action in many states, and so cannot leave some of them out. */
    @Override
    @ApiStatus.Internal
    public Needs needs() {
        return Needs.of(Need.ONE_PLACE, Need.EVERY_STATE).denying(Need.OPTIMUM);
    }

    @Override
    public void check(Problem problem, Faults faults) {
        seen(problem.model(), faults.at("observe"));
    }

    private int[] seen(EnumerableModel model, Faults faults) {
        List<String> names = requireNonNullElse(observe, model.observed());
        if (!(model.states() instanceof Grid grid)) {
            faults.add(
                    "'hordijk-loeve' needs states with variables, some of which are hidden. Use 'auto' for named states.");
            return new int[0];
        } else if (names.isEmpty()) {
            faults.add(
                    "List in 'observe' the variables that the policy may see, from " + Text.list(grid.names()) + ".");
        }
        return names.stream()
                .distinct()
                .mapToInt(name -> grid.position(name, faults))
                .toArray();
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        Faults faults = new Faults();
        int[] seen = seen(problem.model(), faults.at("solver").at("observe"));
        faults.throwIfAny();
        NumberedProblem instance = NumberedProblem.of(problem, Operators.Form.ROWS, workspace);
        Observations observations = new Observations(instance, seen);
        Search search = new Search(instance, observations);
        Cycle cycle = Cycle.find(observations, instance, search.informedValues(), requireNonNullElse(maxSteps, 20_000));
        instance.notes().detail("period", cycle.period());
        cycle.cost()
                .ifPresent(cost -> instance.notes()
                        .detail("periodicValue", problem.objective().signed(cost)));
        if (cycle.period() == 0) {
            instance.notes()
                    .warn(
                            "The rules did not fall into a cycle within the steps allowed, so the last few were compared instead.");
        }
        return search.best(cycle.rules(), name());
    }
}
