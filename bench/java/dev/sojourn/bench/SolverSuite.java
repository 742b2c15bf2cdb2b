package dev.sojourn.bench;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Time;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;

/** The exact solvers on the standard models, beside plain value iteration on sparse rows and one thread. */
final class SolverSuite {
    static final String AVERAGE = "criterion: {type: average}";
    static final String DISCOUNTED = "criterion: {type: discounted, discount: 0.99}";

    private SolverSuite() {}

    static void run() {
        Report.header("Model", "Solver", "Build, s", "Solve, s", "Iterations", "Times the baseline");
        String[] all = {"auto", "value-iteration", "modified-policy-iteration", "policy-iteration"};
        compare("Inventory, 68,921 states, average", Requests.model(Models.inventory(10, 30)), AVERAGE, all);
        compare("The same, discount 0.99", uniformised(Requests.model(Models.inventory(10, 30)), 14), DISCOUNTED, all);
        compare("Random, 100,000 states, discount 0.99", Models.random(100_000, 10, 10), DISCOUNTED, all);
        compare(
                "Inventory, 2,000,376 states, average",
                Requests.model(Models.inventory(25, 100)),
                AVERAGE,
                "auto",
                "value-iteration");
    }

    private static void compare(String title, Model model, String criterion, String... solvers) {
        Trial baseline = Trial.of(
                model, criterion + ", solver: {name: value-iteration}", Trial.on(Team.SOLO, Kernel.scalar(), false));
        Report.row(
                title,
                "baseline",
                baseline.build(),
                baseline.solve(),
                baseline.result().iterations(),
                1);
        for (String solver : solvers) {
            Trial trial = Trial.of(model, criterion + ", solver: {name: " + solver + "}", Workspace::of)
                    .agreeingWith(baseline);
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
        String rate = "criterion: {type: discounted, rate: 0.1}";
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
                        AVERAGE));
    }

    private static void show(String title, Trial trial) {
        Report.row(title, trial.result().states(), trial.build(), trial.solve());
    }

    /** A continuous-time model as the discrete one that other libraries need: events at one constant rate. */
    static EnumerableModel uniformised(EnumerableModel model, double rate) {
        return new ForwardingModel(model) {
            @Override
            public Time time() {
                return Time.DISCRETE;
            }

            @Override
            public Lister lister() {
                Lister inner = model.lister();
                Uniformiser uniformiser = new Uniformiser(rate);
                return (state, sink) -> uniformiser.list(inner, state, sink);
            }
        };
    }

    private static final class Uniformiser extends ForwardingSink {
        private final double rate;
        private int[] state;
        private double spare;

        Uniformiser(double rate) {
            this.rate = rate;
        }

        void list(EnumerableModel.Lister lister, int[] from, ChoiceSink sink) {
            forwardTo(sink);
            state = from;
            lister.list(from, this);
            close();
        }

        private void close() {
            if (spare > 0) {
                super.to(state, spare / rate);
            }
            spare = 0;
        }

        @Override
        public boolean choice(int[] action) {
            close();
            spare = super.choice(action) ? rate : 0;
            return spare > 0;
        }

        @Override
        public void payoffRate(double cost) {
            payoff(cost);
        }

        @Override
        public void to(int[] successor, double weight) {
            spare -= weight;
            super.to(successor, weight / rate);
        }
    }
}
