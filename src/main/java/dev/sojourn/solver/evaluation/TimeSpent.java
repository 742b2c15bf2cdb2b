package dev.sojourn.solver.evaluation;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.mdp.ActionFinder;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.solver.Instance;

/** What a stationary policy does with its time in each state: which actions it goes to, and in which states it passes. */
final class TimeSpent {
    private final Instance instance;
    private final EnumerableModel model;
    private final int[] positions;

    /** Hears of one action of a state, and of the share of that state's time that it takes. The arrays are lent. */
    @FunctionalInterface
    interface Visitor {
        void visit(int number, int[] state, int[] action, double share);
    }

    TimeSpent(Instance instance, int[] positions) {
        this.instance = instance;
        this.model = instance.problem().model();
        this.positions = positions;
    }

    /** Where actions are drawn at random, each counts for as long as it lasts. */
    void forEachAction(Visitor visitor) {
        ActionFinder finder = new ActionFinder(model);
        ModelRows rows = instance.index().rows(model, TimeScale.AVERAGE);
        Row row = new Row();
        int[] state = new int[model.states().dimension()];
        int[] action = new int[model.actions().dimension()];
        for (int number = 0; number < positions.length; number++) {
            instance.workspace().run().abandonIfInterrupted();
            instance.index().read(number, state);
            int actions = finder.read(state, Math.max(0, positions[number]), action);
            Lottery lottery = positions[number] == Layout.EVERY_CHOICE
                    ? Lottery.uniform(actions)
                    : instance.lotteries().get(number);
            if (lottery == null) {
                visitor.visit(number, state, action, 1);
                continue;
            }
            rows.read(number, row);
            double[] shares = lottery.shares(rows::pace);
            for (int k = 0; k < shares.length; k++) {
                finder.read(state, lottery.positions()[k], action);
                visitor.visit(number, state, action, shares[k]);
            }
        }
    }

    /** The share of time in each state, from the share that follows a decision in each. */
    double[] byState(double[] following) {
        if (!model.movesAtOnce()) {
            return following;
        }
        double[] spent = new double[following.length];
        int[] settled = new int[model.states().dimension()];
        forEachAction((number, state, action, share) -> {
            System.arraycopy(state, 0, settled, 0, settled.length);
            model.settle(settled, action);
            int place = instance.index().indexOf(settled);
            spent[place < 0 ? number : place] += share * following[number];
            if (place < 0 && following[number] > 0) {
                instance.notes()
                        .warn(
                                "Some decisions lead at once to a state in which none is ever made, and which so has no row."
                                        + " 'probability' counts that time for the state of the decision. The measures do not.");
            }
        });
        return spent;
    }
}
