package dev.sojourn.engine;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.ProductModel;
import dev.sojourn.process.DecisionProcess;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers the reachable states of a {@link ProductModel}, and after them its waypoints, those nearest the end first. */
final class ProductIndex implements StateIndex {

    private final ReachableIndex explored;
    private final Grouping layers;
    private final int[] number;
    private final int width;
    private final Waypoints waypoints;

    /** The states and the waypoints together. */
    private final StateIndex points = new StateIndex() {
        @Override
        public int size() {
            return number.length;
        }

        @Override
        public int indexOf(int[] point) {
            int found = explored.indexOf(point);
            return found < 0 ? -1 : number[found];
        }

        @Override
        public void read(int index, int[] point) {
            explored.read(layers.member(index), point);
        }
    };

    ProductIndex(DecisionProcess model, Workspace workspace) {
        DecisionProcess stepwise = WaypointSteps.of(model);
        explored = ReachableIndex.explore(stepwise, (from, to) -> true, workspace);
        width = stepwise.states().dimension();
        int parts = model.actions().dimension();
        int[] point = new int[width];
        layers = new Grouping(explored.size(), parts, found -> {
            explored.read(found, point);
            return (parts - point[width - 1]) % parts;
        });
        number = new int[explored.size()];
        IntStream.range(0, number.length).forEach(index -> number[layers.member(index)] = index);
        ModelRows rows = new ModelRows(stepwise, points, TimeScale.JUMPS);
        FlatRows.Builder flat =
                new FlatRows.Builder(number.length - size(), number.length - size(), number.length - size());
        Row row = new Row();
        for (int waypoint = size(); waypoint < number.length; waypoint++) {
            workspace.run().abandonIfInterrupted();
            rows.read(waypoint, row);
            workspace
                    .memory()
                    .reserve(18L * row.entries() + 32, "the transitions of " + Text.count(size()) + " states");
            flat.add(row);
        }
        waypoints = new Waypoints(layers, flat.build());
    }

    @Override
    public ModelRows rows(EnumerableModel model, TimeScale scale) {
        return new ModelRows(WaypointSteps.of(DecisionProcess.of(model)), points, scale);
    }

    @Override
    public Waypoints waypoints() {
        return waypoints;
    }

    @Override
    public int size() {
        return layers.size(0);
    }

    @Override
    public int indexOf(int[] state) {
        return points.indexOf(Arrays.copyOf(state, width));
    }

    @Override
    public void read(int index, int[] state) {
        int[] point = new int[width];
        points.read(index, point);
        System.arraycopy(point, 0, state, 0, state.length);
    }
}
