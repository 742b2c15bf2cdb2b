package dev.sojourn.engine;

import dev.sojourn.mdp.internal.Lottery;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;

/** The rows of the Markov chain that a policy makes of a model: one choice in each. */
public final class PolicyRows implements RowSource {
    private final ModelRows model;
    private final int[] choice;
    private final Int2ObjectMap<Lottery> lotteries;
    private final Row all = new Row();
    private final EntryMerger merger = new EntryMerger();

    /** {@code choice} holds each state's position, or {@link Layout#EVERY_CHOICE} to draw one anew at each decision. */
    public PolicyRows(ModelRows model, int[] choice) {
        this(model, choice, Int2ObjectMaps.emptyMap());
    }

    /** The same, with some states that draw by chances of their own. */
    public PolicyRows(ModelRows model, int[] choice, Int2ObjectMap<Lottery> lotteries) {
        this.lotteries = lotteries;
        this.model = model;
        this.choice = choice;
    }

    @Override
    public void read(int state, Row row) {
        if (choice[state] != Layout.EVERY_CHOICE && !lotteries.containsKey(state)) {
            model.read(state, choice[state], row);
            return;
        }
        all.watch = row.watch;
        model.read(state, all);
        row.clear(state);
        row.addChoice(0);
        Lottery lottery = lotteries.containsKey(state) ? lotteries.get(state) : Lottery.uniform(all.choices);
        double[] shares = lottery.shares(model::pace);
        for (int i = 0; i < shares.length; i++) {
            int k = lottery.positions()[i];
            double share = shares[i];
            row.cost[0] += share * all.cost[k];
            for (int entry = all.start(k); entry < all.end(k); entry++) {
                row.addEntry(all.target[entry], share * all.rate[entry]);
            }
        }
        merger.merge(row);
    }
}
