package dev.sojourn.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded factored models with every pattern that stages look for, in any order, and sometimes with a fault. */
public final class RandomEquations {
    private final SplittableRandom random;
    private final List<String> variables = new ArrayList<>();
    private final List<String> decisions = new ArrayList<>();
    private final List<String> draws = new ArrayList<>();
    private final boolean faulty;

    private RandomEquations(long seed) {
        random = new SplittableRandom(seed);
        faulty = random.nextInt(5) == 0;
    }

    /** @param timed whether the equations may read the stage */
    public static String model(long seed, boolean timed) {
        return new RandomEquations(seed).write(timed);
    }

    private String write(boolean timed) {
        IntStream.range(0, random.nextInt(1, 5)).forEach(i -> variables.add("x" + i));
        int[] top = random.ints(variables.size(), 1, 4).toArray();
        String states = entries(variables.size(), i -> "x%d: {min: %d, max: %d}".formatted(i, -(i % 2), top[i]));
        String choices = entries(random.nextInt(3), i -> {
            decisions.add("u" + i);
            return "u%d: {min: 0, max: '%s'}".formatted(i, pick("1", "2", "max(0, 2 - " + any(variables) + ")"));
        });
        String laws = entries(random.nextInt(4), i -> {
            String size = "min(3, abs(" + any(all()) + "))";
            String law = pick(
                    "binomial: ['" + size + "', 0.3]",
                    "uniform: [-1, 1]",
                    "values: [0, 2, 5], probabilities: [0.5, 0.25, 0.25]",
                    "poisson: '1 + " + size + "', max: 3",
                    "geometric: 0.5, max: 2",
                    "normal: ['" + size + "', 1], min: 0, max: 2");
            draws.add("w" + i);
            return "w%d: {%s}".formatted(i, law);
        });
        String next = entries(
                variables.size(),
                i -> "x%d: '%s'"
                        .formatted(
                                i,
                                random.nextInt(4) == 0
                                        ? "x" + i
                                        : faulty && random.nextBoolean()
                                                ? whole(1)
                                                : "max(%d, min(%d, %s))".formatted(-(i % 2), top[i], whole(2))));
        String payoff = IntStream.range(0, random.nextInt(1, 5))
                .mapToObj(i -> pick("0.3", "-1.7", "2") + " * "
                        + pick(whole(2), guarded(), timed ? "stage * " + whole(1) : whole(1)))
                .collect(Collectors.joining(" + "));
        String allowed = decisions.isEmpty() || random.nextBoolean()
                ? "true"
                : (faulty ? "" : "u0 == 0 || ") + any(decisions) + " <= " + any(variables);
        return "{kind: factored, variables: {%s}, decisions: {%s}, random: {%s}, allowed: '%s', %s: '%s', next: {%s}}"
                .formatted(states, choices, laws, allowed, pick("cost", "reward"), payoff, next);
    }

    private String whole(int depth) {
        if (depth == 0 || random.nextInt(4) == 0) {
            return any(all());
        }
        return pick(
                        "(%s + %s)",
                        "(%s - %s)",
                        "(%s + %s - 1)",
                        "max(%s, %s)",
                        "(%s * %s)",
                        "(%s > 0 ? %s : 1)",
                        "((%s + %s) %% 3)")
                .formatted(whole(depth - 1), whole(depth - 1));
    }

    private String guarded() {
        String divisor = any(all());
        return faulty ? "1 / (" + divisor + " - 2)" : "(%s == 0 ? 0 : %s + 1 / %1$s)".formatted(divisor, whole(1));
    }

    private List<String> all() {
        return Stream.of(variables, decisions, draws).flatMap(List::stream).toList();
    }

    private String any(List<String> names) {
        return names.get(random.nextInt(names.size()));
    }

    private String pick(String... options) {
        return any(List.of(options));
    }

    private static String entries(int count, IntFunction<String> entry) {
        return IntStream.range(0, count).mapToObj(entry).collect(Collectors.joining(", "));
    }
}
