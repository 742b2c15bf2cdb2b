package dev.sojourn.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
    private static Layout compile(EnumerableModel model, Team team, Kernel kernel, boolean findsRuns) {
        Workspace workspace = new Workspace(Run.unlimited(), team, MemoryBudget.ofHeap(), kernel, findsRuns);
        return NumberedProblem.of(Problem.of(model, model.criterion()), Operators.Form.ROWS, workspace)
                .rows(BellmanStep.of(new TimeScale(0.1, false)), "");
    }

    static List<String> patternedModels() {
        return List.of(Models.inventory(7, 30), Models.routing(1, 20), Models.inventory(3, 9));
    }

    @ParameterizedTest
    @MethodSource("patternedModels")
    void kernelsAndThreadsAgreeBitForBitAndLayoutsWithinRounding(String definition) {
        EnumerableModel model = Requests.model(definition);
        Layout vector = compile(model, Team.ALL_CORES, Kernel.fastest(), true);
        Layout scalar = compile(model, Team.SOLO, Kernel.scalar(), true);
        Layout sparse = compile(model, Team.SOLO, Kernel.scalar(), false);
        assertThat(Kernel.fastest().name()).startsWith("vector");
        assertThat(vector.isPatterned()).isTrue();
        assertThat(sparse.isPatterned()).isFalse();
        double[] values =
                new SplittableRandom(1).doubles(vector.size(), -100, 100).toArray();
        double[][] updated = new double[3][values.length];
        int[][] choices = new int[3][values.length];

        Bounds residuals = vector.sweep(values, updated[0], null, 0.05, 1);
        assertThat(scalar.sweep(values, updated[1], choices[1], 0.05, 1)).isEqualTo(residuals);
        assertThat(updated[0]).isEqualTo(updated[1]);
        assertThat(vector.sweep(values, updated[0], choices[0], 0.05, 1)).isEqualTo(residuals);
        assertThat(updated[0]).isEqualTo(updated[1]);
        sparse.sweep(values, updated[2], choices[2], 0.05, 1);
        assertThat(updated[2]).containsExactly(updated[0], within(vector.roundingError(residuals, 100)));
        assertThat(choices[0]).isEqualTo(choices[1]).isEqualTo(choices[2]);

        double[] relaxed = values.clone();
        assertThat(vector.relax(values, 1, true)).isEqualTo(scalar.relax(relaxed, 1, true));
        assertThat(values).isEqualTo(relaxed);
    }

    /** With 50 states, successors coincide and choices differ in length; with 5,000 they seldom do. */
    @ParameterizedTest
    @ValueSource(ints = {50, 5000})
    void aSelectionThatIsAmendedSweepsAsAFreshOneDoes(int states) {
        Layout all = compile(Models.random(states, 3, 4), Team.ALL_CORES, Kernel.scalar(), true);
        SplittableRandom random = new SplittableRandom(2);
        double[] values = random.doubles(states).toArray();
        int[] was = new int[states];
        Layout amended = all.select(state -> 0);
        for (int changes = states; changes > 0; changes /= 3) {
            int[] now = was.clone();
            random.ints(changes, 0, states).forEach(state -> now[state] = (now[state] + 1) % 3);
            amended = all.reselect(amended, was, now);
            double[][] swept = new double[2][states];
            amended.sweep(values, swept[0], null, 1, 0);
            all.select(state -> now[state]).sweep(values, swept[1], null, 1, 0);
            assertThat(swept[0]).isEqualTo(swept[1]);
            was = now;
        }
    }

    @Test
    void runsAreFoundFromTheRowsAlone() {
        Layout regular = compile(Models.line(50_000, 0.6), Team.SOLO, Kernel.scalar(), true);
        assertThat(regular.isPatterned()).isTrue();
        assertThat(regular.bytes()).isLessThan(9L * regular.size());
        assertThat(compile(Models.random(5000, 3, 3), Team.SOLO, Kernel.scalar(), true)
                        .isPatterned())
                .isFalse();
    }

    @Test
    void aModelThatOutgrowsItsMemoryIsRefusedBeforeItIsAllocated() {
        Workspace small = Workspace.of(Run.unlimited(), new MemoryBudget(10 << 20));
        Problem problem = Problem.of(Requests.model(Models.routing(1, 700)), new Criterion.Average());
        assertThat(Requests.refusal(() -> new Auto().solve(problem, small)))
                .contains("344,472,101 states", "10 MB", "rollout");
    }

    @Test
    void aTeamRunsEachItemOnceAndPassesFailuresOn() {
        try (Team team = new Team(4)) {
            AtomicIntegerArray runs = new AtomicIntegerArray(1000);
            for (int round = 0; round < 200; round++) {
                team.forEach(runs.length(), (item, member) -> runs.incrementAndGet(item));
            }
            assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(200);
            assertThatThrownBy(() -> team.forEach(100, (item, member) -> Objects.checkIndex(item, 70)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
