package dev.sojourn.parts.tables;

import dev.sojourn.parts.policy.Choices;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * What one part is charged in one context. It has a <em>rate</em> for each of its uses, and then one for each option of each
 * shared decision. A rate is a fixed amount, plus the prices of some links times their factors.
 */
public final class Tariff {
    public final double[] fixed;
    /** One entry for each pair of a rate and a link. */
    public final IntArrayList rate = new IntArrayList();

    public final IntArrayList link = new IntArrayList();
    public final DoubleArrayList factor = new DoubleArrayList();

    private final Choices choices;

    Tariff(Choices choices) {
        this.choices = choices;
        this.fixed =
                new double[choices.useCount() + Arrays.stream(choices.options()).sum()];
    }

    int rateOf(int place, int option) {
        return choices.useCount() + Arrays.stream(choices.options(), 0, place).sum() + option;
    }

    void add(int ofRate, int ofLink, double times) {
        rate.add(ofRate);
        link.add(ofLink);
        factor.add(times);
    }

    public boolean isFree() {
        return link.isEmpty() && Arrays.stream(fixed).allMatch(amount -> amount == 0);
    }
}
