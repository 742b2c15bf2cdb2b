package dev.sojourn.solver.evolutionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.exact.PolicyIteration;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvolutionTest {
    private static final String DISCOUNTED = "criterion: {type: discounted, discount: 0.98}, ";

    /** The elite's cost never rises, and it comes near the optimum before a second sweep has compared any actions. */
    @ParameterizedTest
    @CsvSource({"evolutionary-policy-iteration, 2e-2", "evolutionary-random-policy-search, 1e-5"})
    void generationsAloneImproveTheElite(String name, double share) {
        EnumerableModel model = Models.serviceRates(2000);
        Criterion criterion = new Criterion.Discounted(0.98, null);
        List<Progress.Snapshot> reports = new ArrayList<>();
        Run run = new Run(
                new Progress() {
                    @Override
                    public void report(Snapshot snapshot) {
                        reports.add(snapshot);
                    }
                },
                Double.POSITIVE_INFINITY,
                2000);
        Solution solution = Requests.bind("{name: " + name + "}", Solver.class)
                .solve(Problem.of(model, criterion), Workspace.of(run));
        List<Double> firstSearch = reports.stream()
                .skip(1)
                .takeWhile(report -> report.bounds().equals(reports.get(0).bounds()))
                .map(Progress.Snapshot::estimate)
                .toList();

        assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(solution.value())
                .isCloseTo(
                        Requests.solve(model, criterion, new PolicyIteration()).value(), within(1e-6));
        assertThat(firstSearch)
                .hasSizeGreaterThan(4)
                .isSortedAccordingTo((a, b) -> Math.abs(a - b) < 1e-7 ? 0 : Double.compare(b, a));
        assertThat(firstSearch.get(firstSearch.size() - 1)).isCloseTo(solution.value(), withinPercentage(100 * share));
        assertThat(run.iterations() - (long) solution.notes().details().get("generations"))
                .as("sweeps")
                .isBetween(2L, 6L);
    }

    @Test
    void generationsCountTowardsTheLimit() {
        Result result = Requests.run(
                        Models.serviceRates(2000),
                        DISCOUNTED + "maxIterations: 6, solver: {name: evolutionary-policy-iteration}",
                        null)
                .result();

        assertThat(result.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(result.iterations()).isEqualTo(6);
    }

    @Test
    void aNearActionIsNearInEveryVariable() {
        EnumerableModel model = Requests.model(
                "{kind: factored, variables: {x: {min: 0, max: 1}}, decisions: {a: {min: 0, max: 40}, b: {min: 0, max: 40}}, cost: a + b, next: {x: 1 - x}}");
        NumberedProblem instance = NumberedProblem.of(
                Problem.of(model, new Criterion.Discounted(0.5, null)),
                Operators.Form.ROWS,
                Workspace.of(Run.unlimited()));
        Neighbours neighbours = new Neighbours(
                Equation.whole(instance, instance.rows(BellmanStep.of(TimeScale.discounting(0.5)), "")),
                RandomSource.XO_RO_SHI_RO_128_PP.create(1L));

        assertThat(IntStream.range(0, 500)
                        .map(draw -> neighbours.of(0, 20 * 41 + 20, 1))
                        .distinct()
                        .sorted()
                        .toArray())
                .containsExactly(798, 799, 800, 839, 840, 841, 880, 881, 882);
    }
}
