package dev.sojourn.engine;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The choices of one state in generator form, in a buffer that is reused.
 *
 * <p>Each choice has a cost and a rate to each successor other than the state itself. Its <em>residual</em> under
 * values {@code v} is {@code cost + Σ rate·(v[successor] − v[state]) − leak·v[state]}. Every criterion's optimality
 * equation asks for the least residual of a state to be zero, or the gain. Working on differences keeps rounding in
 * proportion to how much neighbours differ, and no row has to sum to exactly 1.
 */
public final class Row {
    private static final int CHOICES_BETWEEN_CHECKS = 8;

    int state;
    int choices;
    double[] cost = new double[8];
    /** The entries of choice k run from {@code start[k]} to {@code start[k + 1]}. */
    int[] start = new int[9];

    int[] target = new int[32];
    double[] rate = new double[32];

    /** Hears how many entries the row has, now and then while it is filled. It may throw. */
    IntConsumer watch = entries -> {};

    public void clear(int newState) {
        state = newState;
        choices = 0;
    }

    public void addChoice(double choiceCost) {
        if (choices % CHOICES_BETWEEN_CHECKS == CHOICES_BETWEEN_CHECKS - 1) {
            watch.accept(entries());
        }
        if (choices == cost.length) {
            cost = Arrays.copyOf(cost, 2 * choices);
            start = Arrays.copyOf(start, 2 * choices + 1);
        }
        cost[choices++] = choiceCost;
        start[choices] = start[choices - 1];
    }

    public void setCost(int choice, double newCost) {
        cost[choice] = newCost;
    }

    /** Adds an entry to the last choice. */
    public void addEntry(int successor, double entryRate) {
        int entry = start[choices]++;
        if (entry == target.length) {
            target = Arrays.copyOf(target, 2 * entry);
            rate = Arrays.copyOf(rate, 2 * entry);
        }
        target[entry] = successor;
        rate[entry] = entryRate;
    }

    public int state() {
        return state;
    }

    public int choices() {
        return choices;
    }

    public int entries() {
        return start[choices];
    }

    public double cost(int choice) {
        return cost[choice];
    }

    public int start(int choice) {
        return start[choice];
    }

    public int end(int choice) {
        return start[choice + 1];
    }

    public int target(int entry) {
        return target[entry];
    }

    public double rate(int entry) {
        return rate[entry];
    }

    /** The rate at which a choice leaves the state. */
    public double exitRate(int choice) {
        return Residual.exitRate(rate, start[choice], start[choice + 1]);
    }

    public double residual(int choice, double[] values, double leak) {
        double here = values[state];
        return Residual.of(cost[choice], target, rate, start[choice], start[choice + 1], values, here) - leak * here;
    }

    /** The position of the choice with the least residual; of equals, the first. */
    public int best(double[] values) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int choice = 0; choice < choices; choice++) {
            double residual = residual(choice, values, 0);
            if (residual < least) {
                least = residual;
                best = choice;
            }
        }
        return best;
    }

    /** A bound on how far {@link #residual} can be from its exact value. */
    public double roundingError(int choice, double[] values, double leak) {
        double here = values[state];
        double magnitude =
                Residual.magnitude(cost[choice], target, rate, start[choice], start[choice + 1], values, here);
        return Rounding.ofResidual(end(choice) - start(choice)) * (magnitude + leak * Math.abs(here));
    }
}
