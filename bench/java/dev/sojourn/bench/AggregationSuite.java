package dev.sojourn.bench;

import dev.sojourn.testing.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every variant of time aggregation on the thesis's two large models, beside value iteration on the same kernel. */
final class AggregationSuite {
    private static final String AGGREGATION = "solver: {name: time-aggregation, %s}";

    private AggregationSuite() {}

    static void run() {
        Trial.of(Models.inventory(10, 30), AGGREGATION.formatted("partition: smallest-variable"));
        String near = "focus: {x1: [-5, 5], x2: [-5, 5], x3: [-5, 5]}";
        variants(
                "Inventory",
                Models.inventory(25, 100),
                "partition: auto",
                "partition: smallest-variable",
                "partition: smallest-variable, innerIterations: 25",
                "partition: smallest-variable, order: auto",
                "partition: smallest-variable, innerIterations: 0",
                "partition: smallest-variable, " + near,
                "partition: absolute-sum, cuts: [30, 60, 120]",
                "partition: lyapunov",
                "partition: none, " + near);
        String routing = Models.routing(1, 150);
        List<Trial> full = variants(
                "Routing",
                routing,
                "partition: auto",
                "partition: sum, cuts: [30, 100, 200]",
                "partition: sum, cuts: [30, 100, 200], order: auto",
                "partition: sum, cuts: [30, 100, 200], innerIterations: 0",
                "partition: smallest-variable",
                "partition: lyapunov",
                "partition: none, " + near.replace("-5", "0"));
        double fastest = full.stream().mapToDouble(Trial::total).min().orElseThrow();
        Report.header(
                "Routing, `levels`",
                "States",
                "Build and solve, s",
                "Times the fastest full solve",
                "Error in the gain");
        for (int levels = 2; levels <= 4; levels++) {
            Trial cut = Trial.of(routing, AGGREGATION.formatted("levels: " + levels));
            Report.row(
                    levels,
                    cut.result().states(),
                    cut.total(),
                    fastest / cut.total(),
                    "%.0e"
                            .formatted(Math.abs(
                                    cut.result().value() - full.get(0).result().value())));
        }
    }

    private static List<Trial> variants(String title, String model, String... options) {
        Report.header(title, "Estimate within 1e-3, s", "Proven 1e-6, s", "Iterations", "Times value iteration");
        List<Trial> trials = new ArrayList<>();
        for (String option : Stream.concat(Stream.of(""), Stream.of(options)).toList()) {
            Trial trial = Trial.of(
                    model, option.isEmpty() ? "solver: {name: value-iteration}" : AGGREGATION.formatted(option));
            trials.add(trial);
            Report.row(
                    "`" + (option.isEmpty() ? "value-iteration" : option) + "`",
                    trial.agreeingWith(trials.get(0)).settled(),
                    trial.solve(),
                    trial.result().iterations(),
                    trials.get(0).solve() / trial.solve());
        }
        return trials;
    }
}
