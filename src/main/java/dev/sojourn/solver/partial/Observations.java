package dev.sojourn.solver.partial;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.ReachableIndex;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.ActionFinder;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.solver.NumberedProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The states grouped by what a policy sees of them. An admissible rule takes one action in a whole group, so a group's
 * options are the actions that all its states offer.
 */
final class Observations {
    final Layout layout;
    final FlatRows rows;
    final Grid space;
    final ReachableIndex index;
    final Grouping members;
    private final int[] observation;
    private final List<List<int[]>> options = new ArrayList<>();
    /** By state and option, the position of that action among the state's own. */
    private final int[][] position;

    Observations(NumberedProblem instance, int[] seen) {
        EnumerableModel model = instance.problem().model();
        layout = instance.operator(instance.step()).rows().orElseThrow();
        rows = FlatRows.of(layout);
        space = new Grid(
                Arrays.stream(seen).mapToObj(model.states().variables()::get).toList());
        index = new ReachableIndex(space, instance.workspace().memory());
        observation = new int[rows.size()];
        position = new int[rows.size()][];
        Simulator at = model.simulator();
        int[] state = new int[model.states().dimension()];
        for (int number = 0; number < observation.length; number++) {
            instance.workspace().run().abandonIfInterrupted();
            instance.index().read(number, state);
            at.moveTo(state, 0);
            int[] view = Arrays.stream(seen).map(variable -> state[variable]).toArray();
            observation[number] = index.add(view);
            if (observation[number] == options.size()) {
                options.add(new ArrayList<>(LongStream.range(0, at.actions())
                        .mapToObj(k -> action(at, k, model))
                        .toList()));
            }
            options.get(observation[number]).removeIf(action -> !at.offers(action));
            if (options.get(observation[number]).isEmpty()) {
                throw new InvalidInputException(
                        "/solver/observe",
                        "The states that look like " + space.show(view)
                                + " have no action in common, so no policy can act on that alone. Observe more variables.");
            }
        }
        members = new Grouping(observation.length, index.size(), number -> observation[number]);
        ActionFinder finder = new ActionFinder(model);
        for (int number = 0; number < observation.length; number++) {
            instance.workspace().run().abandonIfInterrupted();
            instance.index().read(number, state);
            position[number] = options.get(observation[number]).stream()
                    .mapToInt(action -> finder.positionOf(state, action))
                    .toArray();
        }
    }

    private static int[] action(Simulator at, long position, Model model) {
        int[] action = new int[model.actions().dimension()];
        at.action(position, action);
        return action;
    }

    int count() {
        return index.size();
    }

    int of(int state) {
        return observation[state];
    }

    List<int[]> options(int of) {
        return options.get(of);
    }

    int position(int state, int option) {
        return position[state][option];
    }

    int choice(int state, int option) {
        return rows.firstChoice(state) + position[state][option];
    }

    double residual(int state, int option, double[] values) {
        int choice = choice(state, option);
        return rows.residual(choice, rows.cost(choice), values, values[state]);
    }

    /** The residuals of an option over a group, weighted by how likely each state is. */
    double score(int of, int option, double[] weights, double[] values) {
        double sum = 0;
        for (int i = members.start(of); i < members.end(of); i++) {
            sum += weights[members.member(i)] * residual(members.member(i), option, values);
        }
        return sum;
    }
}
