package dev.sojourn.format.numpy;

import dev.sojourn.mdp.Objective;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The payoff of each pair, from arrays in any of the shapes that people use. The worst infinity forbids a pair. */
record PayoffArrays(Archive archive, Pairs pairs, Objective objective) {
    /** @param total the sum of each pair's probabilities */
    double[] byPair(List<NumpyArray> parts, double[] total) {
        NumpyArray given = parts.get(0);
        IntUnaryOperator place = parts.size() == 1 ? placeIn(given) : null;
        if (place != null) {
            double[] all = given.dense();
            return IntStream.range(0, pairs.count)
                    .mapToDouble(pair -> all[place.applyAsInt(pair)])
                    .toArray();
        } else if (parts.size() == 1 && pairs.actionLast && given.hasShape(pairs.states, pairs.states, pairs.actions)) {
            return averaged(List.of(given.lastFirst()), total);
        } else if (isLikeTransitions(parts)) {
            return averaged(parts, total);
        }
        throw archive.refusal("The array " + given.describe() + " does not fit the transitions. Give it the shape "
                + (pairs.listed
                        ? "(" + pairs.count + ")"
                        : "(" + pairs.states + ") or (" + pairs.states + ", " + pairs.actions + ")")
                + ", or that of the transitions.");
    }

    /** Where an array that does not depend on the successor has each pair's entry; null if it is no such array. */
    private @Nullable IntUnaryOperator placeIn(NumpyArray given) {
        if (pairs.listed) {
            return given.hasShape(pairs.count) ? pair -> pair : null;
        } else if (given.hasShape(pairs.states, pairs.actions)) {
            return pair -> pairs.state(pair) * pairs.actions + pairs.action(pair);
        } else if (given.hasShape(pairs.actions, pairs.states)) {
            return pair -> pairs.action(pair) * pairs.states + pairs.state(pair);
        }
        return given.hasShape(pairs.states) || given.hasShape(pairs.states, 1) || given.hasShape(1, pairs.states)
                ? pairs::state
                : null;
    }

    private boolean isLikeTransitions(List<NumpyArray> parts) {
        if (parts.size() > 1) {
            return parts.size() == pairs.actions
                    && !pairs.listed
                    && pairs.action(pairs.states - 1) == 0
                    && parts.stream().allMatch(part -> part.hasShape(pairs.states, pairs.states));
        }
        return pairs.parts.size() == 1
                ? parts.get(0).hasShape(pairs.parts.get(0).shape())
                : parts.get(0).hasShape(pairs.parts.size(), pairs.states, pairs.states);
    }

    /** A pair without transitions is forbidden by the worst infinity anywhere in its row. */
    private double[] averaged(List<NumpyArray> parts, double[] total) {
        double[] payoff = new double[pairs.count];
        Long2DoubleOpenHashMap byPlace =
                new Long2DoubleOpenHashMap(parts.get(0).values().size());
        pairs.forEach(parts, (pair, successor, amount) -> {
            byPlace.addTo((long) pair * pairs.states + successor, amount);
            if (total[pair] == 0 && objective.signed(amount) == Double.POSITIVE_INFINITY) {
                payoff[pair] = amount;
            }
        });
        pairs.forEach(
                pairs.parts,
                (pair, successor, chance) ->
                        payoff[pair] += chance / total[pair] * byPlace.get((long) pair * pairs.states + successor));
        return payoff;
    }
}
