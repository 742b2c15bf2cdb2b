package dev.sojourn.parts.policy;

import dev.sojourn.process.Coordinate;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/** What one part can do in the present state, and what each choice is expected to cost from here on. For one thread. */
final class Menu {
    final PartsPolicy.Valued part;
    /** The option of each shared decision that is being tried. */
    final int[] options;

    Choices choices;
    int from;
    int to;
    /** The choice that was last found best, or −1 if none fits the options. */
    int picked;

    private final PartsPolicy policy;
    private double[] costs = DoubleArrays.EMPTY_ARRAY;

    Menu(PartsPolicy policy, PartsPolicy.Valued part) {
        this.policy = policy;
        this.part = part;
        this.choices = policy.choices().get(part.choices()[0]);
        this.options = new int[choices.options().length];
    }

    /** Returns the largest size of a cost. */
    double load(int[] state, int stage, int context, int row) {
        choices = policy.choices().get(part.choices()[context]);
        int number = Coordinate.number(part.coordinates(), state);
        from = choices.first()[number];
        to = choices.first()[number + 1];
        costs = DoubleArrays.grow(costs, to - from, 0);
        double[] later = part.values().get(Math.min(stage, part.values().size() - 1));
        int offset = part.inRows() ? row * choices.states() : 0;
        double largest = 0;
        for (int choice = from; choice < to; choice++) {
            costs[choice - from] =
                    choices.cost()[choice] + policy.discount() * choices.mean(choices.ahead()[choice], later, offset);
            largest = Math.max(largest, Math.abs(costs[choice - from]));
        }
        Arrays.fill(options, 0);
        return largest;
    }

    double cost(int choice) {
        return costs[choice - from];
    }

    boolean fits(int choice) {
        for (int place = 0; place < options.length; place++) {
            if (choices.actions()[choice * choices.width() + place] != options[place]) {
                return false;
            }
        }
        return true;
    }

    /** Picks the cheapest choice that fits the options, and returns its cost, or else the penalty. */
    double pickBest(double penalty) {
        double least = penalty;
        picked = -1;
        for (int choice = from; choice < to; choice++) {
            if (cost(choice) < least && fits(choice)) {
                least = cost(choice);
                picked = choice;
            }
        }
        return least;
    }

    /** The value of one of its own decisions in a choice. */
    int decision(int choice, int position) {
        return choices.actions()[choice * choices.width() + options.length + position];
    }

    void write(int[] action) {
        for (int position = 0; picked >= 0 && position < part.decisions().length; position++) {
            action[part.decisions()[position]] = decision(picked, position);
        }
    }
}
