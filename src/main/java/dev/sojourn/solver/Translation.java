package dev.sojourn.solver;

import dev.sojourn.mdp.Objective;
import dev.sojourn.process.DecisionProcess;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns an answer in the engine's terms, numbered and minimising, back into the model's. */
final class Translation {
    private Translation() {}

    static Solution of(NumberedProblem instance, Answer answer, String solver) {
        Objective sense = instance.problem().objective();
        return new Solution(
                answer.stopReason(),
                sense.signed(answer.bounds().clamp(answer.estimate())),
                answer.bounds().signed(sense),
                false,
                solver,
                instance.index().size(),
                instance.reporter().buildSeconds(),
                table(instance, answer, sense),
                instance.notes());
    }

    /** Under a fixed policy each state has one choice in the answer, so the positions are the policy's. */
    private static PolicyTable table(NumberedProblem instance, Answer answer, Objective sense) {
        DecisionProcess process = instance.problem().process();
        Actions actions = new Actions(process, instance.index(), answer.stages().size() > 1);
        List<PolicyTable.Stage> stages = IntStream.range(0, answer.stages().size())
                .mapToObj(stage -> {
                    Answer.Stage found = answer.stages().get(stage);
                    PolicyTable.Rule rule = instance.operators()
                            .policy()
                            .map(fixed -> fixed.at(stage))
                            .map(fixed -> actions.rule(stage, row -> fixed.positions()[row], fixed.lotteries()))
                            .orElseGet(() -> actions.rule(stage, found.choice(), Int2ObjectMaps.emptyMap()));
                    return new PolicyTable.Stage(rule, columns(found, sense));
                })
                .toList();
        return new PolicyTable(process.states(), process.actions(), instance.index(), stages, answer.staged(), false);
    }

    private static Map<String, IntToDoubleFunction> columns(Answer.Stage stage, Objective sense) {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put(PolicyTable.VALUE, state -> sense.signed(stage.value().applyAsDouble(state)));
        IntToDoubleFunction bias = stage.bias();
        if (bias != null) {
            columns.put(PolicyTable.BIAS, state -> sense.signed(bias.applyAsDouble(state)));
        }
        return columns;
    }
}
