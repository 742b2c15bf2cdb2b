package dev.sojourn.bench;

import dev.sojourn.testing.Models;

/** Variants of time aggregation on the thesis's two large models, beside the sweeps of {@code auto} on the same kernel. */
final class AggregationSuite {
    private static final String AGGREGATION = "solver: {name: time-aggregation, %s}";

    private AggregationSuite() {}

    static void run() {
        Trial.of(Models.inventory(10, 30), AGGREGATION.formatted("partition: smallest-variable"));
        variants(
                "Inventory",
                Models.inventory(25, 100),
                "partition: auto",
                "partition: smallest-variable",
                "partition: smallest-variable, innerIterations: 25");
        variants("Routing", Models.routing(1, 150), "partition: auto", "partition: sum, cuts: [30, 100, 200]");
    }

    private static void variants(String title, String model, String... options) {
        Report.header(title, "Estimate within 1e-3, s", "Proven 1e-6, s", "Iterations", "Speed over `auto`");
        Trial auto = Trial.of(model, "");
        Report.row("`auto`", auto.settled(), auto.solve(), auto.result().iterations(), 1.0);
        for (String option : options) {
            Trial trial = Trial.of(model, AGGREGATION.formatted(option)).agreeingWith(auto);
            Report.row(
                    "`" + option + "`",
                    trial.settled(),
                    trial.solve(),
                    trial.result().iterations(),
                    auto.solve() / trial.solve());
        }
    }
}
