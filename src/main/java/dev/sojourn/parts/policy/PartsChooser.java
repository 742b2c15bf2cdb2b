package dev.sojourn.parts.policy;

import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.process.Coordinate;
import java.util.Arrays;

/**
 * Takes the action that is best for the sum of the parts' values, under the true links. Shared decisions are improved one at a
 * time, and under each trial the parts choose by themselves or share their totals by a {@link Knapsack}. For one thread.
 */
final class PartsChooser implements Policy.Chooser {
    private static final int MOST_PASSES = 4;

    /** A part without a fitting choice is charged this many times the largest cost. */
    private static final double PENALTY = 1e6;

    private final PartsPolicy policy;
    private final int lastStage;
    private final int sharedValues;
    private final Menu[] menus;
    private final Knapsack knapsack;
    private final Offer[] offers;
    /** For each shared decision, the position of its value in the offer. */
    private final int[] taken;

    private double penalty;
    private boolean strictly;

    PartsChooser(PartsPolicy policy, int lastStage) {
        this.policy = policy;
        this.lastStage = lastStage;
        this.sharedValues = policy.sharedValues();
        this.menus = policy.parts().stream().map(part -> new Menu(policy, part)).toArray(Menu[]::new);
        this.knapsack = new Knapsack(policy.totals(), menus);
        this.offers = policy.sharedDecisions().stream()
                .map(one -> one.offers().get(0))
                .toArray(Offer[]::new);
        this.taken = new int[offers.length];
    }

    @Override
    public double choose(Simulator at, long seed, int[] action) {
        int stage = (int) Math.min(lastStage, at.decisions());
        int shared = Coordinate.number(policy.shared(), at.state());
        int context = Math.min(stage, policy.contexts() / sharedValues - 1) * sharedValues + shared;
        int row = policy.rows().get(Math.min(stage, policy.rows().size() - 1))[shared];
        double largest = 1;
        for (Menu menu : menus) {
            largest += menu.load(at.state(), stage, context, row);
        }
        penalty = PENALTY * largest;
        for (int i = 0; i < offers.length; i++) {
            offers[i] = policy.sharedDecisions().get(i).offers().get(context);
            taken[i] = 0;
        }
        decide(false, action);
        // A sum of fractions that just meets its budget here may just miss it in the model's own arithmetic.
        if (knapsack.hasFractions() && !at.offers(action)) {
            decide(true, action);
        }
        return Double.NaN;
    }

    private void decide(boolean keepClear, int[] action) {
        strictly = keepClear;
        boolean changed = true;
        for (int pass = 0; changed && pass < (offers.length > 1 ? MOST_PASSES : 1); pass++) {
            changed = pass == 0;
            for (int i = 0; i < offers.length; i++) {
                changed |= improve(i);
            }
        }
        Arrays.fill(action, 0);
        knapsack.solve(penalty, strictly);
        for (Menu menu : menus) {
            menu.write(action);
        }
        for (int i = 0; i < offers.length; i++) {
            action[policy.sharedDecisions().get(i).decision()] = offers[i].values()[taken[i]];
        }
    }

    /** Gives a shared decision its best value under the others, and returns whether that is another. */
    private boolean improve(int decision) {
        Offer offer = offers[decision];
        int before = taken[decision];
        apply(offer, before, false);
        double least = Double.POSITIVE_INFINITY;
        for (int position = 0; position < offer.values().length; position++) {
            double without = policy.totals().isEmpty() ? costOfReaders(offer, position) : 0;
            apply(offer, position, true);
            double cost = offer.cost()[position]
                    - without
                    + (policy.totals().isEmpty() ? costOfReaders(offer, position) : knapsack.solve(penalty, strictly));
            apply(offer, position, false);
            if (cost < least) {
                least = cost;
                taken[decision] = position;
            }
        }
        apply(offer, taken[decision], true);
        return taken[decision] != before;
    }

    private double costOfReaders(Offer offer, int position) {
        double sum = 0;
        for (int reader = offer.first()[position]; reader < offer.first()[position + 1]; reader++) {
            sum += menus[offer.part()[reader]].pickBest(penalty);
        }
        return sum;
    }

    private void apply(Offer offer, int position, boolean on) {
        for (int reader = offer.first()[position]; reader < offer.first()[position + 1]; reader++) {
            menus[offer.part()[reader]].options[offer.place()[reader]] = on ? offer.option()[reader] : 0;
        }
    }
}
