package dev.sojourn.engine;

import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.mdp.Lottery;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import org.jetbrains.annotations.ApiStatus;

/** The rows of the Markov chain that a policy makes of a model: one choice in each. */
public final class PolicyRows implements RowSource {
    private final ModelRows model;
    private final DecisionRule rule;
    private final Row all = new Row();
    private final EntryMerger merger = new EntryMerger();

    /** {@code choice} holds each state's position, or {@link Layout#EVERY_CHOICE} to draw one anew at each decision. */
    public PolicyRows(ModelRows model, int[] choice) {
        this(model, DecisionRule.of(choice));
    }

    /** @deprecated It names a type that is not offered. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public PolicyRows(ModelRows model, int[] choice, Int2ObjectMap<dev.sojourn.mdp.internal.Lottery> lotteries) {
        this(model, new DecisionRule(choice, dev.sojourn.mdp.internal.Lottery.current(lotteries)));
    }

    @ApiStatus.Internal
    public PolicyRows(ModelRows model, DecisionRule rule) {
        this.model = model;
        this.rule = rule;
    }

    @Override
    public void read(int state, Row row) {
        if (!rule.draws(state)) {
            model.read(state, rule.positions()[state], row);
            return;
        }
        all.watch = row.watch;
        model.read(state, all);
        row.clear(state);
        row.addChoice(0);
        Lottery lottery = rule.lottery(state, all.choices);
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
