package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** The staged operator against the listed one, which shares nothing with it but the compiled formulas. */
class StagedPropertiesTest {
    private static Instance instance(EnumerableModel model, Criterion criterion, Kernel kernel, Team team) {
        return new Instance(
                Problem.of(model, criterion),
                new Workspace(
                        new Run(Progress.NONE, Double.POSITIVE_INFINITY, 3000),
                        team,
                        MemoryBudget.ofHeap(),
                        kernel,
                        true));
    }

    private static Instance instance(EnumerableModel model, Criterion criterion) {
        return instance(model, criterion, Kernel.fastest(), Team.ALL_CORES);
    }

    @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
    void aSweepGivesTheSameValuesChoicesAndRefusals(@ForAll long seed) {
        String text = RandomEquations.model(seed, false);
        EnumerableModel model = Requests.model(text);
        Criterion any = new Criterion.Average();
        TimeScale scale = TimeScale.discounting(0.9);
        Layout listed;
        try {
            listed = instance(model, any).compile(scale);
        } catch (InvalidInputException fault) {
            assertThat(Requests.refusal(
                            () -> instance(model, any).sweptOnly(true).operator(scale)))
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
        for (Instance instance : List.of(instance(model, any), instance(model, any, Kernel.scalar(), Team.SOLO))) {
            Layout staged = instance.sweptOnly(true).operator(scale);
            assertThat(staged.isStaged())
                    .as(() -> text + instance.notes().details())
                    .isTrue();
            double[] result = new double[values.length];
            int[] choice = new int[values.length];
            double error = staged.roundingError(staged.sweep(values, result, choice, 1, 0), 100);
            assertThat(result).as(text).containsExactly(expected, within(2 * error));
            results.add(result.clone());
            for (Layout rows : List.of(listed, staged)) {
                rows.select(state -> choice[state]).sweep(values, result, null, 1, 0);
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
                listed = new Auto().solve(instance(model, criterion));
            } catch (InvalidInputException fault) {
                continue;
            }
            Solution staged = new Auto().solve(instance(model, criterion).sweptOnly(true));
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
        List<Instance> both = List.of(
                instance(model, new Criterion.Average()),
                instance(model, new Criterion.Average()).sweptOnly(true));
        try {
            both.get(0).compile(TimeScale.AVERAGE);
        } catch (InvalidInputException fault) {
            return;
        }
        both.forEach(instance -> instance.fix(List.of(new int[instance.index().size()])));
        assertThat(Occupancy.of(both.get(1), TimeScale.AVERAGE, state -> 0))
                .containsExactly(Occupancy.of(both.get(0), TimeScale.AVERAGE, state -> 0), within(1e-9));
    }
}
