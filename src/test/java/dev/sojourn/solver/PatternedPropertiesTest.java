package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.aggregation.TimeAggregation;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.PolicyIteration;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The accelerated methods on random models whose rows repeat, against policy iteration on sparse rows. */
class PatternedPropertiesTest {
    /** A walk on a grid with seeded moves, some round a ring, and rates that differ a hundredfold between regions. */
    private static EnumerableModel grid(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int height = random.nextInt(6, 45);
        int width = random.nextInt(35, 80);
        String ring = random.nextBoolean() ? "0" : "x";
        double surge = Math.pow(10, random.nextInt(-1, 3));
        Object[] rates = random.doubles(6, 0.1, 3).boxed().toArray();
        return Requests.model("""
                {kind: factored, decisions: {a: {min: 0, max: 2}}, costRate: x / 7 + abs(y - 9) + 2 * a * a,
                 variables: {x: {min: 0, max: H, initial: 0}, y: {min: 0, max: W, initial: 0}},
                 events: [{rate: 'x == 0 ? SURGE : %s', next: {x: 'x < H ? x + 1 : RING'}},
                          {rate: %s, when: x > 0 && a > 0, next: {x: x - 1}},
                          {rate: %s, next: {y: 'min(W, y + 2)'}},
                          {rate: %s + a * %s, when: y > 0, next: {y: y - 1}},
                          {rate: %s, when: a == 2 && x < H && y > 0, next: {x: x + 1, y: y - 1}}]}""".formatted(rates)
                .replace("SURGE", "" + surge)
                .replace("RING", ring)
                .replace("H", "" + height)
                .replace("W", "" + width));
    }

    private static Solution solve(Solver solver, Problem problem, Team team, Kernel kernel, boolean findsRuns) {
        Solution solution =
                solver.solve(problem, new Workspace(Run.unlimited(), team, MemoryBudget.ofHeap(), kernel, findsRuns));
        assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
        return solution;
    }

    @Property(tries = 16, seed = "1", shrinking = ShrinkingMode.OFF)
    void bothKernelsProveTheSameBoundsAroundTheOptimum(@ForAll long seed, @ForAll boolean discounted) {
        Problem problem =
                Problem.of(grid(seed), discounted ? new Criterion.Discounted(null, 0.02) : new Criterion.Average());
        Bounds truth = solve(new PolicyIteration(), problem, Team.SOLO, Kernel.scalar(), false)
                .bounds();
        for (Solver solver : List.of(new Auto(), TimeAggregation.of(TimeAggregation.Rule.AUTO))) {
            if (solver.supports(problem.criterion())) {
                Bounds bounds = solve(solver, problem, Team.ALL_CORES, Kernel.fastest(), true)
                        .bounds();
                assertThat(solve(solver, problem, Team.SOLO, Kernel.scalar(), true)
                                .bounds())
                        .isEqualTo(bounds);
                assertThat(bounds.lower()).isLessThanOrEqualTo(truth.upper());
                assertThat(bounds.upper()).isGreaterThanOrEqualTo(truth.lower());
            }
        }
    }

    @Example
    void relaxationAndExtrapolationSaveMostOfTheSweeps() {
        String model = Models.inventory(10, 30);
        long sweeps = Requests.run(model, "solver: {name: value-iteration}").iterations();
        long passes = 11 * Requests.run(model, "solver: {name: auto}").iterations();
        assertThat(passes).isLessThan(sweeps / 3);
    }
}
