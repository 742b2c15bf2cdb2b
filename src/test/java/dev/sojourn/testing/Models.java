package dev.sojourn.testing;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Models with published answers, as YAML. */
public final class Models {
    /** Howard's taxicab problem. Its gain is 1588/119, by always going to the stand. */
    public static final String TAXICAB = """
            {kind: tabular, choices: [
              {state: A, action: cruise, reward: 8, to: {A: 0.5, B: 0.25, C: 0.25}},
              {state: A, action: stand, reward: 2.75, to: {A: 0.0625, B: 0.75, C: 0.1875}},
              {state: A, action: radio, reward: 4.25, to: {A: 0.25, B: 0.125, C: 0.625}},
              {state: B, action: cruise, reward: 16, to: {A: 0.5, C: 0.5}},
              {state: B, action: stand, reward: 15, to: {A: 0.0625, B: 0.875, C: 0.0625}},
              {state: C, action: cruise, reward: 7, to: {A: 0.25, B: 0.25, C: 0.5}},
              {state: C, action: stand, reward: 4, to: {A: 0.125, B: 0.75, C: 0.125}},
              {state: C, action: radio, reward: 4.5, to: {A: 0.75, B: 0.0625, C: 0.1875}}]}""";

    public static final double TAXICAB_GAIN = 1588.0 / 119;

    /** Nunes's two specialties, small enough to list. */
    public static final String HOSPITAL = """
            {kind: admission,
             specialties: [
              {maxAdmissions: 2, entry: [0.5, 0.5], transitions: [[0.4, 0.1, 0.5], [0.1, 0.3, 0.6]], usage: [[1.85, 2.25], [2.25, 1.85]]},
              {maxAdmissions: 2, entry: [0.4, 0.6], transitions: [[0.2, 0.1, 0.7], [0.1, 0.2, 0.7]], usage: [[1.85, 2.25], [2.25, 1.85]]}],
             resources: [{capacity: 5, target: 4, idleCost: 4.5, excessCost: 1.5, overloadCost: 1},
                         {capacity: 5, target: 4, idleCost: 1, excessCost: 1, overloadCost: 1}]}""";

    private Models() {}

    /** The model of a request in {@code examples/}. */
    public static String example(String file) {
        try {
            return Requests.tree(Files.readString(Path.of("examples", file)))
                    .get("model")
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A square town. */
    public static String dispatch(int vehicles, double arrivalRate, int width, int height) {
        return "{kind: dispatch, vehicles: %d, arrivalRate: %s, network: {grid: {width: %d, height: %d}}}"
                .formatted(vehicles, arrivalRate, width, height);
    }

    /** Items that share a machine, each with stock from {@code -backlog} to {@code stock}. */
    public static String setupProduction(int items, int backlog, int stock) {
        return IntStream.rangeClosed(1, items)
                .mapToObj(i ->
                        "{minStock: %d, maxStock: %d, demandRate: %s, productionRate: 2, holdingCost: 1, backlogCost: %d}"
                                .formatted(-backlog, stock, 1.2 / items, 2 + 2 * i))
                .collect(Collectors.joining(", ", "{kind: setup-production, setupCost: 8, items: [", "]}"));
    }

    /** Alexandre's three products. With the limits 25 and 100 the gain is 3.40952. */
    public static String inventory(int maxStock, int maxBacklog) {
        return IntStream.rangeClosed(1, 3)
                .mapToObj(i -> "{demandRate: %d, holdingCost: %d, backlogCost: %d, maxStock: %d, maxBacklog: %d}"
                        .formatted(4 - i, i, i, maxStock, maxBacklog))
                .collect(Collectors.joining(", ", "{kind: inventory, productionRate: 8, products: [", "]}"));
    }

    /** {@link #inventory} as equations. */
    public static String factoredInventory(int maxStock, int maxBacklog) {
        return """
            {kind: factored, constants: {low: -%d, high: %d},
             variables: {x1: {min: low, max: high, initial: 0}, x2: {min: low, max: high, initial: 0}, x3: {min: low, max: high, initial: 0}},
             decisions: {make: {min: 0, max: 3}},
             costRate: abs(x1) + 2 * abs(x2) + 3 * abs(x3),
             events: [%s]}""".formatted(
                        maxBacklog,
                        maxStock,
                        IntStream.rangeClosed(1, 3)
                                .mapToObj(i ->
                                        "{rate: %d, when: xI > low, next: {xI: xI - 1}}, {rate: 8, when: make == I && xI < high, next: {xI: xI + 1}}"
                                                .formatted(4 - i)
                                                .replace("I", "" + i))
                                .collect(Collectors.joining(", ")));
    }

    /** Alexandre's three servers. At the arrival rate 1 the gain is 3.00022. */
    public static String routing(double arrivalRate, int capacity) {
        return """
                {kind: routing, arrivalRate: %s, servers: [{serviceRate: 0.5, holdingCost: 1, capacity: %2$d},
                  {serviceRate: 0.5, holdingCost: 2, capacity: %2$d}, {serviceRate: 1.5, holdingCost: 4, capacity: %2$d}]}""".formatted(arrivalRate, capacity);
    }

    /** Two queues in a row, each of so many places. Under heavy load it mixes slowly. */
    public static String tandem(int places, double arrivalRate) {
        return """
        {kind: factored, variables: {first: {min: 0, max: %1$d}, second: {min: 0, max: %1$d}},
         decisions: {serve: {min: 0, max: 1}}, costRate: first + 2 * second, events: [
          {rate: %2$s, when: first < %1$d, next: {first: first + 1}},
          {rate: 1, when: serve == 1 && first > 0 && second < %1$d, next: {first: first - 1, second: second + 1}},
          {rate: 1, when: second > 0, next: {second: second - 1}}]}""".formatted(places - 1, arrivalRate);
    }

    /** A queue of 50 places, whose chance of a service is chosen from so many, at a price that rises with its square. */
    public static EnumerableModel serviceRates(int actions) {
        return numbered(50, actions, () -> {
            int[] action = new int[1];
            return (state, sink) -> {
                for (action[0] = 0; action[0] < actions; action[0]++) {
                    if (sink.choice(action)) {
                        double service = (action[0] + 0.5) / actions;
                        double up = state[0] == 49 ? 0 : 0.2 * (1 - service);
                        double down = state[0] == 0 ? 0 : 0.8 * service;
                        sink.payoff(state[0] + 50 * service * service);
                        sink.shift(state, 0, 1, up);
                        sink.shift(state, 0, -1, down);
                        sink.to(state, 1 - up - down);
                    }
                }
            };
        });
    }

    /** A discrete model whose states and actions are numbered, and whose choices are listed by a function. */
    public static EnumerableModel numbered(int states, int actions, Supplier<EnumerableModel.Lister> lister) {
        Names names = Names.numbered(states);
        Table.Outline outline = new Table.Outline(
                Names.numbered(1), Names.numbered(actions), Objective.MINIMISE, Time.DISCRETE, 0, Map.of());
        return new ForwardingModel(new TableBuilder().build(outline)) {
            @Override
            public Space states() {
                return names;
            }

            @Override
            public Lister lister() {
                return lister.get();
            }

            @Override
            public Map<String, Predicate<int[]>> labels() {
                return Map.of("last", state -> state[0] == states - 1);
            }
        };
    }

    /** Each action has its own seeded cost, successors and probabilities. */
    public static EnumerableModel random(int states, int actions, int successors) {
        return numbered(states, actions, () -> (state, sink) -> {
            int[] point = new int[1];
            for (int action = 0; action < actions; action++) {
                point[0] = action;
                if (sink.choice(point)) {
                    SplittableRandom random = new SplittableRandom((long) state[0] * actions + action);
                    sink.payoff(random.nextDouble());
                    double[] weights = random.doubles(successors).toArray();
                    double total = Arrays.stream(weights).sum();
                    for (double weight : weights) {
                        point[0] = random.nextInt(states);
                        sink.to(point, weight / total);
                    }
                }
            }
        });
    }

    /** States in a row. Each step costs 1, and goes forward with the given probability and otherwise back. */
    public static EnumerableModel line(int states, double forward) {
        int[] action = {0};
        return numbered(states, 1, () -> (state, sink) -> {
            if (sink.choice(action)) {
                sink.payoff(1);
                sink.shift(state, 0, state[0] == states - 1 ? 0 : 1, forward);
                sink.shift(state, 0, state[0] == 0 ? 0 : -1, 1 - forward);
            }
        });
    }
}
