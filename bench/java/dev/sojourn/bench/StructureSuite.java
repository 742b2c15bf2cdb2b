package dev.sojourn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.testing.Requests;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The staged operator beside the listing of every transition. */
final class StructureSuite {
    private static final Set<Equational> TOO_LARGE_TO_LIST =
            EnumSet.of(Equational.PERISHABLE_5, Equational.MAINTENANCE);

    private StructureSuite() {}

    static void run() {
        Report.header("Model", "States", "Staged: build, s", "Solve, s", "Listed: build and solve, s", "Ratio");
        List<Double> ratios = new ArrayList<>();
        for (Equational model : Equational.values()) {
            Trial staged = Trial.of(model.yaml, model.fields());
            double listed = TOO_LARGE_TO_LIST.contains(model) ? Double.NaN : Report.seconds(() -> list(model, staged));
            ratios.add(listed / staged.total());
            Report.row(
                    model.title,
                    staged.result().states(),
                    staged.build(),
                    staged.solve(),
                    listed,
                    listed / staged.total());
        }
        double logMean = ratios.stream()
                .filter(Double::isFinite)
                .mapToDouble(Math::log)
                .average()
                .orElseThrow();
        Report.row("Geometric mean", "", "", "", "", Math.exp(logMean));
    }

    /** An instance is listed unless its solver says that it only sweeps. */
    private static void list(Equational model, Trial staged) {
        Problem problem = Problem.of(Requests.model(model.yaml), model.criterion());
        Solution listed =
                new Auto().solve(NumberedProblem.of(problem, Operators.Form.ROWS, Workspace.of(Run.unlimited())));
        assertThat(listed.bounds().lower()).isLessThanOrEqualTo(staged.result().upper());
        assertThat(listed.bounds().upper())
                .isGreaterThanOrEqualTo(staged.result().lower());
    }
}
