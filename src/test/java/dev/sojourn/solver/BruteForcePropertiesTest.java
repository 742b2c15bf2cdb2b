package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.task.Registry;
import dev.sojourn.testing.BruteForce;
import dev.sojourn.testing.SmallModel;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Every solver under every criterion that it takes, against all policies of small awkward models. */
class BruteForcePropertiesTest {
    /** The oracle's discount factors are doubles, as the solvers' are, and may differ from them in the last place. */
    private static final double ORACLE_ERROR = 1e-13;

    @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
    void everySolverConvergesToTheOptimum(@ForAll long seed) {
        check(SmallModel.of(seed, false), Long.MAX_VALUE, EnumSet.of(StopReason.CONVERGED));
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void rareEventsGiveTheOptimumOrAnHonestPrecisionLimit(@ForAll long seed) {
        check(SmallModel.of(seed, true), Long.MAX_VALUE, EnumSet.of(StopReason.CONVERGED, StopReason.PRECISION_LIMIT));
    }

    @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
    void boundsHoldWhenStoppedEarly(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int iterations, @ForAll boolean rare) {
        check(
                SmallModel.of(seed, rare),
                iterations,
                EnumSet.of(StopReason.CONVERGED, StopReason.ITERATION_LIMIT, StopReason.PRECISION_LIMIT));
    }

    static List<Criterion> criteria(SmallModel model) {
        List<Double> terminal =
                IntStream.range(0, model.size()).mapToObj(s -> s % 3 - 1.0).toList();
        return List.of(
                new Criterion.Average(),
                model.time() == Time.CONTINUOUS
                        ? new Criterion.Discounted(null, 0.05)
                        : new Criterion.Discounted(0.9, null),
                new Criterion.Discounted(null, 0.5),
                new Criterion.FiniteHorizon(4, model.size() % 2 == 0 ? 1 : 0.8, Either.ofSecond(terminal)),
                new Criterion.Total("goal"),
                new Criterion.Total("goal", true),
                new Criterion.Reach("goal", null, null, Criterion.Direction.MAX),
                new Criterion.Reach("goal", "bad", null, Criterion.Direction.MAX),
                new Criterion.Reach("goal", "bad", null, Criterion.Direction.MIN),
                new Criterion.Reach(
                        "goal", "bad", 3, model.size() % 2 == 0 ? Criterion.Direction.MAX : Criterion.Direction.MIN));
    }

    static void check(SmallModel small, long maxIterations, Set<StopReason> endings) {
        EnumerableModel model = small.build();
        for (Criterion criterion : criteria(small)) {
            BruteForce truth = new BruteForce(small, criterion);
            double[] optimum = truth.optimum();
            for (Solver solver : Registry.solvers()) {
                Faults faults = new Faults();
                solver.check(Problem.of(model, criterion), faults);
                if (!solver.supports(criterion) || faults.count() > 0) {
                    continue;
                }
                Workspace workspace = Workspace.of(new Run(Progress.NONE, Double.POSITIVE_INFINITY, maxIterations));
                try {
                    Solution solution = solver.solve(Problem.of(model, criterion), workspace);
                    String what = solver.name() + " under " + criterion + " on " + small;
                    assertThat(solution.stopReason()).as(what).isIn(endings);
                    compare(solution, optimum, truth, what);
                } catch (InvalidInputException refusal) {
                    assertThat(refusal).hasMessageContaining("cycle");
                    assertThat(hasProfitableCycle(small))
                            .as("a profitable cycle in " + small)
                            .isTrue();
                }
            }
        }
    }

    private static void compare(Solution solution, double[] optimum, BruteForce truth, String what) {
        double[] achieved = truth.value(solution.policy().stages().stream()
                .map(stage -> IntStream.range(0, optimum.length)
                        .map(state -> {
                            int[] action = new int[1];
                            stage.rule().read(state, new int[] {state}, action);
                            return action[0];
                        })
                        .toArray())
                .toList());
        for (double value : new double[] {optimum[0], achieved[0], solution.value()}) {
            double slack = Double.isInfinite(value) ? 0 : ORACLE_ERROR * Math.max(1, Math.abs(value));
            assertThat(value)
                    .as(what)
                    .isBetween(
                            solution.bounds().lower() - slack, solution.bounds().upper() + slack);
        }
        if (solution.stopReason() == StopReason.CONVERGED) {
            assertThat(Tolerance.DEFAULT.accepts(solution.bounds())).as(what).isTrue();
            for (int state = 0; state < optimum.length; state++) {
                double tolerance = Double.isInfinite(optimum[state]) ? 0 : Tolerance.DEFAULT.at(optimum[state]);
                assertThat(solution.policy().column(PolicyTable.VALUE).applyAsDouble(state))
                        .as(what)
                        .isCloseTo(optimum[state], within(tolerance));
                assertThat(achieved[state]).as(what).isCloseTo(optimum[state], within(tolerance));
            }
        }
    }

    private static boolean hasProfitableCycle(SmallModel model) {
        return Arrays.stream(new BruteForce(model, new Criterion.Average()).optimum())
                .anyMatch(gain -> model.objective().signed(gain) < 0);
    }
}
