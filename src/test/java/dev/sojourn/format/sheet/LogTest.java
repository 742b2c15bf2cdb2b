package dev.sojourn.format.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.mdp.Model;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Requests;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogTest {
    private static Model read(String text) {
        return Requests.imported("{}", SourceFile.of("log.csv", text));
    }

    /** From a, 'go' led twice to b and once back, at a mean cost of 2; b leads to a at a cost of 7. The gain is 4. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,action,next_state,cost\na,go,b,1\nb,go,a,7\na,go,a,2\na,go,b,3\n",
                "\uFEFFState;Action;Next state;Cost;Count\r\na;go;b;2,0;2\r\na;go;a;2;1\r\nb;go;a;7;5\r\nb;go;b;9;0\r\n",
                "episode,step,state,action,cost\n1,0,a,go,1\n2,0,a,go,2\n1,1,b,go,7\n2,1,a,go,3\n1,2,a,,\n2,2,b,go,100\n"
            })
    void everyShapeIsCountedIntoTheSameModel(String log) {
        assertThat(Requests.run(read(log), "", null).result().value()).isCloseTo(4, within(1e-6));
    }

    @Test
    void whatWasSeenRarelyOrNeverIsReported() {
        assertThat(String.join(
                        " ",
                        read("state,action,next_state,reward\na,go,b,1\na,wait,c,0\nb,go,a,1\nb,go,z,1\n")
                                .warnings()))
                .contains(
                        "fewer than 10 times",
                        "never seen, such as the action 'wait' in state 'b'",
                        "'c' were never left",
                        "The last row was left out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "state,action,next_state,cost,count/a,go,a,1,0.5 | a whole number",
                        "state,action,next_state,cost,duration/a,go,a,1,0 | Make it positive",
                "episode,step,state,action,cost/1,2,a,go,1/1,2,a,go,1 | the same 'step'",
                        "state,action,next_state/a,go,a | no column 'cost'",
                "state,action,next_state,odds,cost/a,go,a,0.5,1/a,go,b,0.5,1 | no column 'probability'",
                        "state,action,next_state,cost | no row"
            })
    void aFaultyLogIsRefused(String rows, String expected) {
        assertThat(Requests.refusal(() -> read(rows.replace('/', '\n')))).contains(expected);
    }

    /** In the second model all actions are equally good, so the one that looks best is always a matter of seed. */
    @ParameterizedTest
    @CsvSource({"1, 3, 400, false", "0, 6, 300, false", "1, 2, 150, true", "1, 3, 3000, true"})
    void theSamplingIntervalHoldsThePolicysTrueValueAsOftenAsItSays(
            int spread, int actions, int steps, boolean discounted) {
        String criterion = discounted ? "criterion: {type: discounted, discount: 0.9}, " : "";
        BiFunction<Integer, Integer, Double> up = (state, action) -> 0.3 + 0.1 * spread * action;
        BiFunction<Integer, Integer, Double> cost = (state, action) -> state + 0.3 * spread * (actions - action);
        StringBuilder table = new StringBuilder("state,action,next_state,probability,cost\n");
        for (int state = 0; state < 3; state++) {
            for (int action = 0; action < actions; action++) {
                table.append("%d,%d,%d,%s,%s%n"
                        .formatted(
                                state,
                                action,
                                Math.min(2, state + 1),
                                up.apply(state, action),
                                cost.apply(state, action)));
                table.append("%d,%d,0,%s,%s%n"
                        .formatted(state, action, 1 - up.apply(state, action), cost.apply(state, action)));
            }
        }
        Model truth = read(table.toString());
        int covered = 0;
        double width = 0;
        double error = 0;
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            StringBuilder log = new StringBuilder("state,action,next_state,cost\n");
            for (int step = 0, state = 0; step < steps; step++) {
                int action = random.nextInt(actions);
                int next = random.nextDouble() < up.apply(state, action) ? Math.min(2, state + 1) : 0;
                log.append("%d,%d,%d,%s%n"
                        .formatted(state, action, next, cost.apply(state, action) + 4 * random.nextDouble() - 2));
                state = next;
            }
            Task.Outcome solved = Requests.run(read(log.toString()), criterion, null);
            double value = Requests.run(truth, criterion + "task: evaluate, policy: {jobId: JOB}", solved.policy())
                    .result()
                    .value();
            Result.Sampling interval = solved.result().sampling();
            covered += value >= interval.lower() && value <= interval.upper() ? 1 : 0;
            width += interval.upper() - interval.lower();
            error += Math.abs(value - solved.result().value());
        }

        assertThat(covered).isGreaterThanOrEqualTo(93);
        assertThat(width).as("the intervals are not so wide as to say nothing").isLessThan(15 * error);
    }
}
