package dev.sojourn.task;

import dev.sojourn.archive.FittedPolicy;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Space;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.evaluation.ActionValues;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.jetbrains.annotations.ApiStatus;
import tools.jackson.databind.JsonNode;

/** What each action of a state is worth under a stored policy: the answer to "what do I lose by overriding this?". */
@ApiStatus.Internal
public final class StoredActionValues {
    /** A lookup is answered while its caller waits, so it may list no more outcomes than this. */
    private static final long MOST_OUTCOMES = 20_000_000;

    private final StoredPolicy policy;
    private final Problem problem;
    private final FittedPolicy fitted;
    private final ActionValues values;
    private final Faults faults;
    private long outcomes;

    /** The value is in the model's sign. It is NaN if the action can lead to a state for which the policy has none. */
    public record Valued(Object action, double value) {}

    /**
     * Refuses a policy that lacks the values.
     *
     * @param job the request that made the policy, with its model
     * @param faults stands at the field that asks for the values
     */
    public StoredActionValues(Context job, StoredPolicy policy, Faults faults) {
        Context posed = job.posed();
        List<String> columns = policy.header().columns();
        Grid grid = policy.grid();
        if (!columns.contains(PolicyTable.VALUE) || !(posed.model() instanceof EnumerableModel model)) {
            throw faults.fatal(
                    "The job kept only its actions, so they have no values. Run it again with 'keep' at 'all'.");
        } else if (grid != null && grid.dimension() < model.states().dimension()) {
            throw faults.fatal(
                    "The policy sees only some variables, and an action's value depends on them all. Evaluate it, and look that job up.");
        } else if (policy.header().rows() > Integer.MAX_VALUE - 2) {
            throw faults.fatal("The policy has " + Text.count(policy.header().rows())
                    + " states, which is too many to value actions in. Use the task 'decide'.");
        }
        this.policy = policy;
        this.faults = faults;
        this.problem = new Problem(model, posed.criterion(), job.request().tolerances(), 0, job.limits(), null);
        this.fitted = new FittedPolicy(policy, model, faults);
        int column = Math.max(0, columns.indexOf(PolicyTable.BIAS));
        this.values = new ActionValues(
                problem,
                rows(),
                (stage, row) -> row < 0 ? Double.NaN : policy.number(stage, row, column),
                column == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(policy.number(0, fitted.rowOf(model.initialState()), 0)));
    }

    /** The best first, and those without a value last. */
    public List<Valued> of(int stage, JsonNode state) {
        Space actions = problem.model().actions();
        int[] point = problem.model().states().read(state, faults);
        faults.throwIfAny();
        return values.of(stage, point).stream()
                .map(valued -> new Valued(actions.describe(valued.action()), valued.value()))
                .sorted(Comparator.comparingDouble(valued -> problem.objective().signed(valued.value)))
                .toList();
    }

    private StateIndex rows() {
        return new StateIndex() {
            @Override
            public int size() {
                return policy.header().states();
            }

            @Override
            public int indexOf(int[] state) {
                if (++outcomes > MOST_OUTCOMES) {
                    throw faults.fatal("The actions of these states have more than " + Text.count(MOST_OUTCOMES)
                            + " outcomes between them. Ask for fewer states at a time.");
                }
                return fitted.rowOf(state);
            }

            @Override
            public void read(int row, int[] state) {
                if (problem.model().states() instanceof Names names) {
                    state[0] = names.indexOf(policy.name(row));
                } else {
                    policy.readState(row, state);
                }
            }
        };
    }
}
