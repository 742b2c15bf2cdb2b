package dev.sojourn.solver.internal.tree;

import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.internal.Figures;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A state that a policy visits, with what is at stake there.
 *
 * @param actions its choices, one after another
 * @param regret by choice, how far its value lies from that of the policy's own, times the state's share of the time
 * @param taken the policy's own action
 */
@SuppressWarnings("ArrayRecordComponent")
record Sample(int[] state, double weight, int[] actions, double[] regret, int[] taken) {
    private static final int MOST = 4000;
    private static final int FEWEST = 200;
    private static final double MOST_CHOICES = 2e6;

    /** States that are never visited get this share of the weight, so that the tree is sensible there too. */
    private static final double UNVISITED = 1e-9;

    /** Among equal choices, the policy's own is preferred by this much, and one that needs no correction too. */
    private static final double PREFERENCE = 1e-12;

    /** Takes states at even steps through their summed shares, which favours none, and some more from everywhere. */
    static List<Sample> of(Figures figures, Solution explained, double[] share, Workspace workspace) {
        EnumerableModel model = figures.problem().model();
        Simulator start = model.simulator();
        start.moveTo(model.initialState(), 0);
        int count = (int) Math.max(FEWEST, Math.min(MOST, MOST_CHOICES / (double) start.actions()));
        IntToDoubleFunction column = Figures.values(explained);
        double[] values = IntStream.range(0, share.length)
                .mapToDouble(state -> figures.problem().objective().signed(column.applyAsDouble(state)))
                .toArray();
        // These rows lead to states, where the index's own may lead to waypoints, which have no values here.
        ModelRows rows = new ModelRows(model, figures.index(), figures.scale());
        EnumerableModel.Lister lister = model.lister();
        Row row = new Row();

        List<Sample> samples = new ArrayList<>();
        double due = 0.5;
        for (int number = 0; number < share.length; number++) {
            double rate = share.length <= count ? 1 : Math.min(1, count * (0.9 * share[number] + 0.1 / share.length));
            due += rate;
            if (due >= 1) {
                due--;
                workspace.run().abandonIfInterrupted();
                int[] state = new int[model.states().dimension()];
                figures.index().read(number, state);
                IntArrayList actions = new IntArrayList();
                lister.list(state, action -> {
                    actions.addElements(actions.size(), action);
                    return false;
                });
                rows.read(number, row);
                int own = Math.max(0, explained.policy().first().rule().position(number));
                double weight = (share[number] + UNVISITED / share.length)
                        / rate
                        / (figures.scale().leak() > 0 ? figures.scale().leak() : 1);
                double residual = row.residual(own, values, 0);
                double[] regret = IntStream.range(0, row.choices())
                        .mapToDouble(k ->
                                k == own ? 0 : weight * (PREFERENCE + Math.abs(row.residual(k, values, 0) - residual)))
                        .toArray();
                int width = model.actions().dimension();
                samples.add(new Sample(
                        state,
                        weight,
                        actions.toIntArray(),
                        regret,
                        Arrays.copyOfRange(actions.elements(), own * width, (own + 1) * width)));
            }
        }
        return samples;
    }

    double regretOf(Node tree, Nearest nearest) {
        tree.decide(state, nearest.asked);
        return regret[nearest.among(actions)] + (nearest.wasExact() ? 0 : weight * PREFERENCE);
    }
}
