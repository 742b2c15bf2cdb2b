package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.BoxIndex;
import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.task.Result;
import dev.sojourn.testing.RandomEquations;
import dev.sojourn.testing.Requests;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** The staged operator against the listed one, which shares nothing with it but the compiled formulas. */
class StagedPropertiesTest {
    private static Workspace workspace(Kernel kernel, Team team) {
        return new Workspace(
                new Run(Progress.NONE, Double.POSITIVE_INFINITY, 3000), team, MemoryBudget.ofHeap(), kernel, true);
    }

    private static NumberedProblem instance(EnumerableModel model, Criterion criterion, Operators.Form form) {
        return NumberedProblem.of(Problem.of(model, criterion), form, workspace(Kernel.fastest(), Team.ALL_CORES));
    }

    @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
    void aSweepGivesTheSameValuesChoicesAndRefusals(@ForAll long seed) {
        String text = RandomEquations.model(seed, false);
        EnumerableModel model = Requests.model(text);
        Criterion any = new Criterion.Average();
        BellmanStep step = BellmanStep.of(TimeScale.discounting(0.9));
        BellmanOperator listed;
        try {
            listed = instance(model, any, Operators.Form.ROWS).operator(step);
        } catch (InvalidInputException fault) {
            assertThat(Requests.refusal(
                            () -> instance(model, any, Operators.Form.FACTORED).operator(step)))
                    .as(text)
                    .contains("In state");
            Statistics.collect("refused");
            return;
        }
        Statistics.collect("solved");
        Statistics.coverage(checker -> checker.check("refused").count(count -> count > 30));
        double[] values =
                new SplittableRandom(seed).doubles(listed.size(), -100, 100).toArray();
        double[] expected = new double[values.length];
        listed.sweep(values, expected, null, 1, 0);
        List<double[]> results = new ArrayList<>();
        for (Workspace workspace :
                List.of(workspace(Kernel.fastest(), Team.ALL_CORES), workspace(Kernel.scalar(), Team.SOLO))) {
            NumberedProblem instance = NumberedProblem.of(Problem.of(model, any), Operators.Form.FACTORED, workspace);
            BellmanOperator staged = instance.operator(step);
            assertThat(staged.rows())
                    .as(() -> text + instance.notes().details())
                    .isEmpty();
            double[] result = new double[values.length];
            int[] choice = new int[values.length];
            double error = staged.roundingError(staged.sweep(values, result, choice, 1, 0), 100);
            assertThat(result).as(text).containsExactly(expected, within(2 * error));
            results.add(result.clone());
            for (BellmanOperator rows : List.of(listed, staged)) {
                rows.selector().apply(choice).sweep(values, result, null, 1, 0);
                assertThat(result).as(text).containsExactly(expected, within(2 * error));
            }
        }
        assertThat(results.get(0)).as("bit for bit on either kernel").isEqualTo(results.get(1));
    }

    @Property(tries = 120, seed = "2", shrinking = ShrinkingMode.OFF)
    void everyCriterionGivesTheSameBoundsAndAsGoodAPolicy(@ForAll long seed) {
        for (String given : List.of(
                "average",
                "discounted, discount: 0.95",
                "discounted, rate: 0.2",
                "finite-horizon, horizon: 4, terminalValues: x0",
                "reach, target: x0 == 1, horizon: 3")) {
            Criterion criterion = Requests.bind("{type: " + given + "}", Criterion.class);
            String text = RandomEquations.model(seed, criterion.hasHorizon());
            EnumerableModel model = Requests.model(text);
            Solution listed;
            try {
                listed = new Auto().solve(instance(model, criterion, Operators.Form.ROWS));
            } catch (InvalidInputException fault) {
                continue;
            }
            Solution staged = new Auto().solve(instance(model, criterion, Operators.Form.FACTORED));
            Result achieved = Requests.run(
                            model,
                            "task: evaluate, policy: {jobId: JOB}, criterion: {type: " + given + "}",
                            staged.policy())
                    .result();
            assertThat(staged.stopReason()).as(text).isEqualTo(StopReason.CONVERGED);
            for (Bounds truth : List.of(listed.bounds(), new Bounds(achieved.lower(), achieved.upper()))) {
                assertThat(staged.bounds().intersect(truth).width())
                        .as(given + text)
                        .isNotNegative();
            }
        }
    }

    @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
    void aPolicySpendsItsTimeInTheSameStates(@ForAll long seed) {
        EnumerableModel model = Requests.model(RandomEquations.model(seed, false));
        Problem problem = Problem.of(model, new Criterion.Average());
        Workspace workspace = workspace(Kernel.fastest(), Team.ALL_CORES);
        StateIndex index = new BoxIndex(model.states());
        try {
            instance(model, problem.criterion(), Operators.Form.ROWS).operator(BellmanStep.of(TimeScale.AVERAGE));
        } catch (InvalidInputException fault) {
            return;
        }
        for (TimeScale scale : List.of(TimeScale.AVERAGE, TimeScale.discounting(0.8))) {
            Function<Operators.Form, double[]> shares = form -> {
                Operators chain = new ProcessOperators(problem.process(), index, form, workspace, new Notes())
                        .following(FixedPolicy.of(new int[index.size()]), workspace, new Notes());
                return Occupancy.of(NumberedProblem.of(problem, index, chain, workspace, new Notes()), scale);
            };
            assertThat(shares.apply(Operators.Form.FACTORED))
                    .containsExactly(shares.apply(Operators.Form.ROWS), within(1e-9));
        }
    }
}
