package dev.sojourn.bench;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Model;
import dev.sojourn.testing.Models;
import java.util.List;

/** The exact solvers on the standard models, beside plain value iteration on sparse rows and one thread. */
final class SolverSuite {
    private SolverSuite() {}

    static void run() {
        Report.header("Model", "Solver", "Build, s", "Solve, s", "Iterations", "Times the baseline");
        String[] all = {"auto", "value-iteration", "modified-policy-iteration", "policy-iteration"};
        for (Standard standard : List.of(Standard.INVENTORY, Standard.DISCOUNTED, Standard.RANDOM)) {
            compare(standard, all);
        }
        compare(Standard.LARGE, "auto", "value-iteration");
    }

    private static void compare(Standard standard, String... solvers) {
        Model model = standard.model();
        Trial baseline =
                Trial.of(model, standard.fields("value-iteration"), Trial.on(Team.SOLO, Kernel.scalar(), false));
        Report.row(
                standard.title,
                "baseline",
                baseline.build(),
                baseline.solve(),
                baseline.result().iterations(),
                1);
        for (String solver : solvers) {
            Trial trial =
                    Trial.of(model, standard.fields(solver), Workspace::of).agreeingWith(baseline);
            Report.row(
                    "",
                    "`" + solver + "`",
                    trial.build(),
                    trial.solve(),
                    trial.result().iterations(),
                    baseline.solve() / trial.solve());
        }
    }

    static void control() {
        Report.header("Model", "States", "Build, s", "Solve, s");
        String rate = "criterion: {type: discounted, rate: 0.1}, measures: false";
        show("Set-up production, two items", Trial.of("""
                {kind: setup-production, setupCost: 10, items: [
                  {minStock: -146, maxStock: 54, demandRate: 0.6, orderSizes: [0.5, 0.3, 0.2], productionRate: 1.5,
                   lotSize: 2, runningCost: 3, holdingCost: 1, backlogCost: 4},
                  {minStock: -146, maxStock: 54, demandRate: 0.5, orderSizes: [0.5, 0.5], productionRate: 0.8,
                   lotSize: 5, runningCost: 2, holdingCost: 1, backlogCost: 6}]}""", rate));
        show("Set-up production, three items", Trial.of(Models.setupProduction(3, 70, 29), rate));
        show(
                "Admission, solved exactly",
                Trial.of(
                        Models.HOSPITAL
                                .replace("maxAdmissions: 2", "maxAdmissions: 5")
                                .replace("1.85", "2.3")
                                .replace("2.25", "2.7")
                                .replace("capacity: 5, target: 4", "capacity: 10, target: 9"),
                        "criterion: {type: average}, measures: false"));
    }

    private static void show(String title, Trial trial) {
        Report.row(title, trial.result().states(), trial.build(), trial.solve());
    }
}
