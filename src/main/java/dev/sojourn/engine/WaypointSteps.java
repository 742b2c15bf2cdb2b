package dev.sojourn.engine;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.ProductModel;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Dynamics;
import dev.sojourn.process.Region;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists a product model so that it moves one part per step, through <em>waypoints</em>. A point is the model's variables,
 * then the decisions still to be carried out, then the number of parts that have moved. That is zero in a real state.
 */
final class WaypointSteps extends ForwardingSink implements EnumerableModel.Lister {
    private final EnumerableModel.Lister choices;
    private final ProductModel.Mover mover;
    private final int[] state;
    private final int[] pending;
    private final int[] next;
    private int moved;

    private WaypointSteps(DecisionProcess process) {
        Dynamics.Product product = process.dynamics().product().orElseThrow();
        choices = product.choices().get();
        mover = product.movers().get();
        state = new int[process.states().dimension()];
        pending = new int[process.actions().dimension()];
        next = new int[state.length + pending.length + 1];
    }

    /** The process whose states are the points. */
    static DecisionProcess of(DecisionProcess process) {
        Grid points = new Grid(Stream.of(
                        process.states().variables(),
                        process.actions().variables(),
                        List.of(Variable.of("moved", 0, process.actions().dimension())))
                .flatMap(List::stream)
                .toList());
        return process.listedBy(WaypointSteps::new)
                .over(Region.reachableFrom(Arrays.copyOf(process.initialState(), points.dimension()), points));
    }

    @Override
    public void list(int[] point, ChoiceSink sink) {
        forwardTo(sink);
        System.arraycopy(point, 0, state, 0, state.length);
        System.arraycopy(point, state.length, pending, 0, pending.length);
        moved = point[next.length - 1];
        if (moved == 0) {
            choices.list(state, this);
        } else {
            choice(pending);
        }
    }

    @Override
    public boolean choice(int[] action) {
        if (!super.choice(action)) {
            return false;
        }
        // Decisions that have been carried out are forgotten, so that the waypoints of different actions merge.
        for (int part = 0; part < pending.length; part++) {
            next[state.length + part] = part > moved ? action[part] : 0;
        }
        next[next.length - 1] = (moved + 1) % pending.length;
        mover.move(moved, state, action[moved], this);
        return true;
    }

    @Override
    public void to(int[] successor, double weight) {
        System.arraycopy(successor, 0, next, 0, state.length);
        super.to(next, weight);
    }
}
