package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.PolicyIteration;
import dev.sojourn.solver.exact.ValueIteration;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Shortest paths whose components are solved by the methods and the loop of the other criteria. */
class ComponentsTest {
    /** Each of several lanes is a walk on a square, of its own size. A lane is chosen first, and none leads to another. */
    private static final String LANES = """
        {kind: factored, variables: {lane: {min: 0, max: 4}, x: {min: 0, max: 79}, y: {min: 0, max: 79}}, reachableOnly: true,
         decisions: {push: {min: 0, max: 1}}, random: {move: {uniform: [0, 3]}}, cost: 1 + push * 0.25,
         next: {lane: "lane == 0 ? move + 1 : lane",
                x: "max(0, min(40 + 9 * lane, x + (move == 0 ? -1 : move == 1 || (move == 3 && push == 1) ? 1 : 0)))",
                y: "max(0, min(40 + 9 * lane, y + (move == 2 ? 1 : move == 3 && push == 0 ? -1 : 0)))"}}""";

    private static Solution solve(EnumerableModel model, String until, Solver solver, Team team, boolean findsRuns) {
        return solver.solve(
                Problem.of(model, new Criterion.Total(until)),
                new Workspace(Run.unlimited(), team, MemoryBudget.ofHeap(), Kernel.fastest(), findsRuns));
    }

    @Test
    void independentComponentsGiveTheSameBoundsOnAnyNumberOfThreads() {
        EnumerableModel model = Requests.model(LANES);
        String until = "x + y >= 78 + 18 * lane";
        Solution alone = solve(model, until, new Auto(), Team.SOLO, true);
        try (Team team = new Team(3)) {
            assertThat(solve(model, until, new Auto(), team, true).bounds()).isEqualTo(alone.bounds());
        }

        assertThat(alone.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(solve(model, until, new PolicyIteration(), Team.SOLO, false).value())
                .isCloseTo(alone.value(), within(1e-6));
    }

    /** With a drift of 0.8 a step, the walk takes n / 0.8 steps, less what the wall at its start saves. */
    @Test
    void aLongWalkHasItsKnownLength() {
        Solution solution = solve(Models.line(6001, 0.9), "last", new ValueIteration(), Team.ALL_CORES, true);

        assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(solution.value()).isCloseTo(6000 / 0.8 - 0.1 / 0.64, within(1e-6));
    }

    @Test
    void aLayoutThatEndsUsesTheKernelWhereItsRowsRepeatAndTakesNewCosts() {
        int exit = 5000;
        FlatRows.Builder rows = new FlatRows.Builder(0, 0, 0);
        Row row = new Row();
        for (int state = 0; state <= exit; state++) {
            row.clear(state);
            row.addChoice(0);
            if (state < exit) {
                row.addEntry(state + 1, 1);
            }
            rows.add(row);
        }
        Layout layout = Layout.ending(rows.build(), Workspace.of(Run.unlimited()));
        layout.setCosts(choice -> choice % exit);
        double[] next = new double[exit + 1];
        layout.sweep(new double[exit + 1], next, null, layout.step(), 0);

        assertThat(layout.isPatterned()).isTrue();
        assertThat(next)
                .containsExactly(IntStream.rangeClosed(0, exit)
                        .mapToDouble(state -> state % exit)
                        .toArray());
    }

    /** The cycle visits the states in a scattered order, so sweeps by number would need thousands of iterations. */
    @Test
    void aCycleIsSweptInTheOrderInWhichItIsWalked() {
        int length = 10_007;
        EnumerableModel cycle = Models.numbered(length + 1, 1, () -> (state, sink) -> {
            if (sink.choice(new int[1])) {
                sink.payoff(1);
                sink.to(new int[] {(state[0] + 4099) % length}, state[0] == 0 ? 0.5 : 1);
                sink.to(new int[] {length}, state[0] == 0 ? 0.5 : 0);
            }
        });
        Run run = Run.unlimited();
        Solution solution =
                new ValueIteration().solve(Problem.of(cycle, new Criterion.Total("last")), Workspace.of(run));

        assertThat(solution.value()).isCloseTo(1.0 + length, within(1e-5));
        assertThat(solution.notes().warnings()).isEmpty();
        assertThat(run.iterations()).isLessThan(100);
    }
}
