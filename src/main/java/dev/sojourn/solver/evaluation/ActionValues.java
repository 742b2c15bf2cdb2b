package dev.sojourn.solver.evaluation;

import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.Conditions;
import dev.sojourn.solver.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/**
 * What each action of a state is worth if it is taken once, and the policy is followed from then on. Under the average
 * criterion that is on the scale of the bias. Where the gain differs between states, it is the gain that the action leads to.
 * For one thread.
 */
@ApiStatus.Internal
public final class ActionValues {
    private final Problem problem;
    private final DecisionProcess process;
    private final Conditions conditions;
    private final StateIndex index;
    private final Values values;
    private final TimeScale scale;
    private final double gain;
    private final Row row = new Row();
    private final int[] here;
    private final int[] there;
    private int listedStage;
    private ModelRows rows;

    /** A policy's values, or its biases if it has those, in the model's sign. */
    @FunctionalInterface
    public interface Values {
        double of(int stage, int state);
    }

    /**
     * An action with its value.
     *
     * @param value NaN if the action can lead to a state without one
     * @param pace decisions per unit of time, discounted
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Valued(int[] action, double value, double pace) {}

    /** The gain is present if the values are biases. */
    public ActionValues(Problem problem, StateIndex index, Values values, OptionalDouble gain) {
        Meaning meaning = Meaning.of(problem.criterion());
        this.problem = problem;
        this.process = problem.process();
        this.conditions = problem.conditions();
        this.index = index;
        this.values = values;
        this.scale =
                meaning.isProbability() || (meaning.averages() && gain.isEmpty()) ? TimeScale.JUMPS : problem.scale();
        this.gain = gain.orElse(0);
        this.here = new int[process.states().dimension()];
        this.there = new int[here.length];
        this.rows = rowsAt(0);
    }

    /** In the order in which the model lists them. */
    public List<Valued> of(int stage, int[] state) {
        System.arraycopy(state, 0, here, 0, here.length);
        List<int[]> actions = new ArrayList<>();
        process.atStage(stage).lister().list(here, action -> !actions.add(action.clone()));
        int own = index.indexOf(here);
        if (conditions.ending().test(here)) {
            return actions.stream()
                    .map(action -> new Valued(action, values.of(stage, own), 1))
                    .toList();
        } else if (stage != listedStage && process.source().changesByStage()) {
            rows = rowsAt(stage);
            listedStage = stage;
        }
        rows.read(0, row);
        return IntStream.range(0, actions.size())
                .mapToObj(choice -> new Valued(actions.get(choice), value(stage, own, choice), rows.pace(choice)))
                .toList();
    }

    /**
     * The state at hand has the number 0, any that the index lacks has 1, and the rest follow. A step back to the same state
     * is then an entry like any other, whose value may be infinite or belong to the next stage.
     */
    private ModelRows rowsAt(int stage) {
        StateIndex shifted = new StateIndex() {
            @Override
            public int size() {
                return index.size() + 2;
            }

            @Override
            public int indexOf(int[] state) {
                return index.indexOf(state) + 2;
            }

            @Override
            public void read(int number, int[] state) {
                System.arraycopy(here, 0, state, 0, state.length);
            }
        };
        return new ModelRows(process.atStage(stage), shifted, scale);
    }

    private double value(int stage, int own, int choice) {
        double sum = process.objective().signed(row.cost(choice)) - gain;
        if (row.start(choice) == row.end(choice) && scale.perDecision()) {
            return sum + scale.kept() * later(stage, own);
        } else if (rows.pace(choice) == 0) {
            return forEver(sum, stage, own);
        }
        for (int entry = row.start(choice); entry < row.end(choice); entry++) {
            sum += row.rate(entry) == 0 ? 0 : row.rate(entry) * later(stage, row.target(entry) - 2);
        }
        return sum / rows.pace(choice);
    }

    /** An action that never ends misses any target, and pays its surplus over the gain without limit. */
    private double forEver(double surplus, int stage, int own) {
        if (!Meaning.of(problem.criterion()).averages()) {
            return problem.objective().signed(Double.POSITIVE_INFINITY);
        }
        return Math.abs(surplus) <= problem.tolerance().at(gain)
                ? values.of(stage, own)
                : surplus * Double.POSITIVE_INFINITY;
    }

    private double later(int stage, int state) {
        if (state < 0) {
            return Double.NaN;
        } else if (!problem.criterion().hasHorizon()) {
            return values.of(0, state);
        } else if (stage + 1 < problem.criterion().stages()) {
            return values.of(stage + 1, state);
        }
        index.read(state, there);
        return conditions.terminal().applyAsDouble(there);
    }
}
