package dev.sojourn.solver.tree;

import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Space;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Grows and refits trees by the value at stake in some states. That estimates a tree's loss, and proves nothing. */
final class Fitting {
    private static final int REFITS = 3;

    /** A change must lower the regret by this share, so that rounding does not undo the preference for simple rules. */
    private static final double GAIN = 1 - 1e-9;

    private final List<Sample> all;
    private final List<Feature> features;
    private final Leaves leaves;
    private final Nearest nearest;
    private final Run run;
    private final Map<List<Sample>, Optional<Node>> splits = new HashMap<>();

    Fitting(List<Sample> samples, Grid states, Space actions, Run run) {
        this.all = samples;
        this.features = Feature.of(states);
        this.leaves = new Leaves(features, states, actions, run);
        this.nearest = new Nearest(actions);
        this.run = run;
    }

    double regret(Node tree) {
        return regret(tree, all);
    }

    private double regret(Node tree, List<Sample> samples) {
        run.abandonIfInterrupted();
        double sum = 0;
        for (Sample sample : samples) {
            sum += sample.regretOf(tree, nearest);
        }
        return sum;
    }

    Node stump() {
        return refit(leaves.of(all).get(0));
    }

    /** The tree with the one further leaf that helps most, if any leaf can be split. */
    Optional<Node> grow(Node tree) {
        return grown(tree, all).min(Comparator.comparingDouble(this::regret)).map(this::refit);
    }

    private Stream<Node> grown(Node node, List<Sample> samples) {
        if (node instanceof Node.Split split) {
            return Stream.concat(
                    grown(split.low(), side(split, samples, true)).map(low -> split.with(low, split.high())),
                    grown(split.high(), side(split, samples, false)).map(high -> split.with(split.low(), high)));
        }
        return samples.isEmpty()
                ? Stream.empty()
                : splits
                        .computeIfAbsent(samples, states -> {
                            List<Node.Leaf> proposed = leaves.of(states);
                            return bestSplit(states, proposed, proposed);
                        })
                        .stream();
    }

    private static List<Sample> side(Node.Split split, List<Sample> samples, boolean low) {
        return samples.stream()
                .filter(sample -> split.goesLow(sample.state()) == low)
                .toList();
    }

    /** Chooses each node anew while the others stand still. */
    Node refit(Node tree) {
        Node fitted = tree;
        for (int pass = 0; pass < REFITS; pass++) {
            Node before = fitted;
            fitted = refit(fitted, all);
            if (fitted.equals(before)) {
                break;
            }
        }
        return fitted;
    }

    private Node refit(Node node, List<Sample> samples) {
        if (samples.isEmpty()) {
            return node;
        } else if (node instanceof Node.Split old) {
            Node.Split split = (Node.Split) better(
                    old,
                    bestSplit(samples, List.of(old.low()), List.of(old.high())).stream()
                            .toList(),
                    samples);
            return split.with(
                    refit(split.low(), side(split, samples, true)), refit(split.high(), side(split, samples, false)));
        }
        Node leaf = better(node, leaves.of(samples), samples);
        return better(leaf, Moves.ofLeaf((Node.Leaf) leaf, leaves.actions()), samples);
    }

    private Node better(Node held, List<? extends Node> others, List<Sample> samples) {
        Node best = held;
        double least = regret(held, samples);
        for (Node other : others) {
            double regret = regret(other, samples);
            if (regret < GAIN * least) {
                least = regret;
                best = other;
            }
        }
        return best;
    }

    /** The best threshold on any feature, with the best of some subtrees on either side. */
    private Optional<Node> bestSplit(List<Sample> samples, List<? extends Node> lows, List<? extends Node> highs) {
        double[][] low = regrets(samples, lows);
        double[][] high = lows.equals(highs) ? low : regrets(samples, highs);
        Node best = null;
        double least = Double.POSITIVE_INFINITY;
        for (Feature feature : features) {
            run.abandonIfInterrupted();
            long[] value = samples.stream()
                    .mapToLong(sample -> feature.at(sample.state()))
                    .toArray();
            int[] order = IntStream.range(0, value.length).toArray();
            IntArrays.mergeSort(order, (a, b) -> Long.compare(value[a], value[b]));
            Running below = new Running(low, order, value, true);
            Running above = new Running(high, order, value, false);
            for (int i = 0; i + 1 < order.length; i++) {
                if (value[order[i]] < value[order[i + 1]] && below.least[i] + above.least[i + 1] < GAIN * least) {
                    least = below.least[i] + above.least[i + 1];
                    best = new Node.Split(
                            feature,
                            (value[order[i]] + value[order[i + 1]]) >> 1,
                            lows.get(below.best[i]),
                            highs.get(above.best[i + 1]));
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private double[][] regrets(List<Sample> samples, List<? extends Node> trees) {
        return samples.stream()
                .map(sample -> {
                    run.abandonIfInterrupted();
                    return trees.stream()
                            .mapToDouble(tree -> sample.regretOf(tree, nearest))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /** Wherever the feature changes, the subtree with the least regret over all the samples from one end up to there. */
    private static final class Running {
        final double[] least;
        final int[] best;

        Running(double[][] regret, int[] order, long[] value, boolean upwards) {
            least = new double[order.length];
            best = new int[order.length];
            double[] sum = new double[regret[0].length];
            int step = upwards ? 1 : -1;
            for (int i = upwards ? 0 : order.length - 1; i + step >= 0 && i + step < order.length; i += step) {
                double[] row = regret[order[i]];
                for (int k = 0; k < sum.length; k++) {
                    sum[k] += row[k];
                }
                for (int k = 0; k < sum.length && value[order[i]] != value[order[i + step]]; k++) {
                    best[i] = sum[k] < GAIN * sum[best[i]] ? k : best[i];
                }
                least[i] = sum[best[i]];
            }
        }
    }
}
