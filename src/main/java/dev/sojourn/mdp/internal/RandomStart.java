package dev.sojourn.mdp.internal;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A model with named states that starts at random. Where one initial state is asked for, it is the likeliest. */
public final class RandomStart extends ForwardingModel {
    private final double[] chances;
    private final int likeliest;

    /** The weights are rescaled to sum to 1. */
    public RandomStart(EnumerableModel model, double[] weights) {
        super(model);
        double sum = Arrays.stream(weights).sum();
        this.chances = Arrays.stream(weights).map(weight -> weight / sum).toArray();
        this.likeliest = IntStream.range(0, weights.length)
                .reduce((a, b) -> weights[b] > weights[a] ? b : a)
                .orElseThrow();
    }

    @Override
    public int[] initialState() {
        return new int[] {likeliest};
    }

    @Override
    public double[] initialDistribution() {
        return chances;
    }
}
