package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids with holes, in whose safe corners a policy can dawdle for longer than a double can count. */
class SlipperyGridTest {
    private static final int[] DX = {1, -1, 0, 0};
    private static final int[] DY = {0, 0, 1, -1};
    private static final List<String> SOLVERS =
            List.of("auto", "policy-iteration", "value-iteration", "modified-policy-iteration");

    /** The start is one corner, and the goal the opposite one. */
    private record Lake(int side, double slip, int across, int down, int period) {
        static Lake of(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            return new Lake(
                    random.nextInt(20, Integer.getInteger("side", 42)),
                    random.nextInt(1, 7) / 10.0,
                    random.nextInt(1, 12),
                    random.nextInt(1, 12),
                    List.of(53, 101, 211, 307).get(random.nextInt(4)));
        }

        String model(String payoff) {
            return """
                    {kind: factored, constants: {DX: [1, -1, 0, 0], DY: [0, 0, 1, -1], d: "s == 1 ? u : a",
                      hole: "(x * %d + y * %d) %% %d == 5", goal: "x == %4$d && y == %4$d"},
                     variables: {x: {min: 0, max: %4$d}, y: {min: 0, max: %4$d}}, decisions: {a: {min: 0, max: 3}},
                     random: {s: {binomial: [1, %5$s]}, u: {uniform: [0, 3]}}, %6$s,
                     next: {x: "hole || goal ? x : min(max(x + DX[d], 0), %4$d)", y: "hole || goal ? y : min(max(y + DY[d], 0), %4$d)"}}""".formatted(across, down, period, side - 1, slip, payoff);
        }

        /** The chance of arriving, by plain sweeps from below: of the best policy, or of the one given. */
        double chance(PolicyTable policy) {
            double[][] value = new double[side][side];
            int[][] taken = new int[side][side];
            for (int cell = 0; cell < side * side; cell++) {
                taken[cell / side][cell % side] =
                        policy == null ? -1 : policy.action(new int[] {cell / side, cell % side})[0];
            }
            value[side - 1][side - 1] = 1;
            for (int sweep = 0; sweep < 4000; sweep++) {
                for (int cell = side * side - 2; cell >= 0; cell--) {
                    int x = cell / side;
                    int y = cell % side;
                    double aimed = 0;
                    double mean = 0;
                    for (int d = 0; d < 4; d++) {
                        double next = value[clamp(x + DX[d])][clamp(y + DY[d])];
                        aimed = taken[x][y] < 0 || taken[x][y] == d ? Math.max(aimed, next) : aimed;
                        mean += next / 4;
                    }
                    value[x][y] = (x * across + y * down) % period == 5 ? 0 : (1 - slip) * aimed + slip * mean;
                }
            }
            return value[0][0];
        }

        private int clamp(int coordinate) {
            return Math.max(0, Math.min(side - 1, coordinate));
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theChanceOfArrivingIsProvenAndThePolicyAchievesIt(int seed) {
        Lake lake = Lake.of(seed);
        Task.Outcome outcome = Requests.outcome("{model: " + lake.model("cost: 1")
                + ", criterion: {type: reach, target: \"x + y == " + 2 * (lake.side - 1) + "\"}, solver: {name: "
                + SOLVERS.get(seed % 4) + "}}");
        assertHolds(lake, outcome);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void soIsTheGainOfStayingAtTheGoal(int seed) {
        Lake lake = new Lake(40, 0.2 + 0.2 * seed, 3, 9, 211);
        assertHolds(lake, Requests.outcome("{model: " + lake.model("reward: \"goal ? 1 : 0\"") + "}"));
    }

    @Test
    void aPolicyWhoseProofFallsShortStillAchievesItsValue() {
        Lake lake = new Lake(40, 0.2, 3, 9, 211);
        Task.Outcome outcome = Requests.outcome("{model: " + lake.model("cost: 1")
                + ", criterion: {type: reach, target: \"x + y == 78\"}, tolerance: 0, relativeTolerance: 0}");

        assertThat(outcome.result().stopReason()).isEqualTo(StopReason.PRECISION_LIMIT);
        assertThat(lake.chance(outcome.policy())).isCloseTo(lake.chance(null), within(1e-6));
    }

    private static void assertHolds(Lake lake, Task.Outcome outcome) {
        Result result = outcome.result();
        assertThat(result.stopReason()).as("%s %s", lake, result).isEqualTo(StopReason.CONVERGED);
        assertThat(lake.chance(null)).as("%s", lake).isBetween(result.lower() - 1e-9, result.upper() + 1e-12);
        assertThat(lake.chance(outcome.policy()))
                .as("%s", lake)
                .isBetween(result.lower() - 1e-9, result.upper() + 1e-12);
    }
}
