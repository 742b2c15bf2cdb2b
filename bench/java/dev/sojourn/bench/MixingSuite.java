package dev.sojourn.bench;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Extrapolation;
import dev.sojourn.solver.iteration.Iterate;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.iteration.Relaxing;
import dev.sojourn.solver.path.PathMethod;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;

/** Slowly mixing models, truncation, and a model with very many actions. */
final class MixingSuite {
    private static final int MOST_SECONDS = 70;

    private static final String NETWORK = """
        {kind: factored, variables: {x: {min: 0, max: 299}, y: {min: 0, max: 299}}, decisions: {help: {min: 0, max: 1}},
         costRate: 3 * x + y, events: [
          {rate: 1.235, when: x < 299, next: {x: x + 1}}, {rate: 0.38, when: y < 299, next: {y: y + 1}},
          {rate: "help == 1 && x > 1 ? 1.5 : 1", when: x > 0, next: {x: x - 1}}, {rate: 1, when: help == 0 && y > 0, next: {y: y - 1}}]}""";

    private static final String ENGINE = """
        {kind: factored, variables: {mileage: {min: 0, max: 999}}, decisions: {replace: {min: 0, max: 1}}, random: {driven: {poisson: 7.4}},
         cost: "replace == 1 ? 11.7257 : 0.000221 * mileage", next: {mileage: "min(999, (replace == 1 ? 0 : mileage) + driven)"}}""";

    private MixingSuite() {}

    static void run() {
        Report.header(
                "Model",
                "`auto`, s",
                "`time-aggregation`, s",
                "Rounds",
                "`auto`'s sweeps alone, s",
                "Sweeps over aggregation");
        slow("Tandem, 40,000 states", Models.tandem(200, 0.95), new Criterion.Average());
        slow("N-network, 90,000 states", NETWORK, new Criterion.Average());
        slow("Tandem, 250,000 states", Models.tandem(500, 0.99), new Criterion.Average());
        slow("Engine, 1,000 states, discount 0.9999", ENGINE, new Criterion.Discounted(0.9999, null));

        Report.header("Model", "`auto`, s", "With `truncation`, s", "Ratio", "Optimised");
        truncated("Inventory, 2,000,376 states", Models.inventory(25, 100));
        truncated("Routing, 3,442,951 states", Models.routing(1, 150));

        Report.header("Solver, 100,000 actions", "Build, s", "Estimate within 1e-3, s", "Proven 1e-6, s");
        for (String solver :
                List.of("policy-iteration", "evolutionary-policy-iteration", "evolutionary-random-policy-search")) {
            Trial trial = Trial.of(
                    Models.serviceRates(100_000),
                    "criterion: {type: discounted, discount: 0.98}, solver: {name: " + solver + "}",
                    Workspace::of);
            Report.row("`" + solver + "`", trial.build(), trial.settled(), trial.solve());
        }
    }

    private static void slow(String title, String model, Criterion criterion) {
        String fields =
                criterion.equals(new Criterion.Average()) ? "" : "criterion: {type: discounted, discount: 0.9999}, ";
        Trial auto = Trial.of(model, fields);
        Trial aggregation =
                Trial.of(model, fields + "solver: {name: time-aggregation}").agreeingWith(auto);
        Run run = new Run(Progress.NONE, MOST_SECONDS, Long.MAX_VALUE);
        Answer swept = new Strategy(MixingSuite::sweeps, PathMethod.AUTO)
                .answer(NumberedProblem.of(
                        Problem.of(Requests.model(model), criterion), Operators.Form.ROWS, Workspace.of(run)));
        String more = swept.stopReason() == StopReason.CONVERGED ? "" : "over ";
        Report.row(
                title,
                auto.total(),
                aggregation.total(),
                aggregation.result().iterations(),
                more + "%.3g".formatted(run.elapsedSeconds()),
                more + "%.3g".formatted(run.elapsedSeconds() / aggregation.total()));
    }

    /** The extrapolated passes that {@code auto} starts with, never handing over. */
    private static Method sweeps(Equation equation) {
        Method passes = Extrapolation.of(equation, new Relaxing(equation));
        return new Method() {
            @Override
            public String name() {
                return passes.name();
            }

            @Override
            public void improve(Iterate iterate) {
                passes.improve(iterate);
            }

            @Override
            public boolean needsChoices() {
                return false;
            }

            @Override
            public long patience() {
                return Integer.MAX_VALUE;
            }
        };
    }

    private static void truncated(String title, String model) {
        Trial whole = Trial.of(model, "");
        Trial cut = Trial.of(model, "truncation: {levels: auto}").agreeingWith(whole);
        Report.row(
                title,
                whole.total(),
                cut.total(),
                whole.total() / cut.total(),
                cut.result().details().get("optimised"));
    }
}
