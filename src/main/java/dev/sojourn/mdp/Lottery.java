package dev.sojourn.mdp;

import dev.sojourn.input.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/** The choices among which a state draws anew at each decision, by position, the likeliest first. */
@SuppressWarnings("ArrayRecordComponent")
@ApiStatus.Internal
public record Lottery(int[] positions, double[] chances) {
    /** Rescales some weights to chances, and sorts them. */
    public static Lottery of(Map<Integer, Double> weights) {
        List<Map.Entry<Integer, Double>> sorted = new TreeMap<>(weights)
                .entrySet().stream()
                        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                        .toList();
        double total = sorted.stream().mapToDouble(Map.Entry::getValue).sum();
        return new Lottery(
                sorted.stream().mapToInt(Map.Entry::getKey).toArray(),
                sorted.stream().mapToDouble(entry -> entry.getValue() / total).toArray());
    }

    public static Lottery uniform(int choices) {
        double[] chances = new double[choices];
        Arrays.fill(chances, 1.0 / choices);
        return new Lottery(IntStream.range(0, choices).toArray(), chances);
    }

    /** The share of the state's time that each takes, given the decisions per unit of time under each position. */
    public double[] shares(IntToDoubleFunction pace) {
        double[] shares = new double[chances.length];
        Arrays.setAll(shares, i -> chances.length == 1 ? 1 : chances[i] / pace.applyAsDouble(positions[i]));
        double total = Arrays.stream(shares).sum();
        if (Double.isInfinite(total)) {
            throw new InvalidInputException(
                    "/policy",
                    "The policy draws among actions of which one lasts for ever, which has no exact evaluation. Give every action a rate, or use the task 'simulate'.");
        }
        Arrays.setAll(shares, i -> shares[i] / total);
        return shares;
    }
}
