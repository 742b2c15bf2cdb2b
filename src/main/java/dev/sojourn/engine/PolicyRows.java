package dev.sojourn.engine;

import dev.sojourn.input.InvalidInputException;

/** The rows of the Markov chain that a policy makes of a model: one choice in each. */
public final class PolicyRows implements RowSource {
    private final ModelRows model;
    private final int[] choice;
    private final Row all = new Row();
    private final EntryMerger merger = new EntryMerger();

    /** {@code choice} holds each state's position, or {@link Layout#EVERY_CHOICE} to draw one anew at each decision. */
    public PolicyRows(ModelRows model, int[] choice) {
        this.model = model;
        this.choice = choice;
    }

    @Override
    public void read(int state, Row row) {
        if (choice[state] != Layout.EVERY_CHOICE) {
            model.read(state, choice[state], row);
            return;
        }
        all.watch = row.watch;
        model.read(state, all);
        row.clear(state);
        row.addChoice(0);
        // Equally likely choices share the time in proportion to how long they last.
        double time = 0;
        for (int k = 0; k < all.choices; k++) {
            time += 1 / model.pace(k);
        }
        if (Double.isInfinite(time) && all.choices > 1) {
            throw new InvalidInputException(
                    "/policy",
                    "The policy draws among actions of which one lasts for ever,"
                            + " which has no exact evaluation. Give every action a rate, or use the task 'simulate'.");
        }
        for (int k = 0; k < all.choices; k++) {
            double share = all.choices == 1 ? 1 : 1 / (model.pace(k) * time);
            row.cost[0] += share * all.cost[k];
            for (int entry = all.start(k); entry < all.end(k); entry++) {
                row.addEntry(all.target[entry], share * all.rate[entry]);
            }
        }
        merger.merge(row);
    }
}
