package dev.sojourn.solver;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Objective;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Turns an answer in the engine's terms, numbered and minimising, back into the model's. */
final class Translation {
    private final Instance instance;
    private final Objective sense;
    private final IntFunction<IntUnaryOperator> choices;

    /** @param choices gives the positions that count at a stage */
    private Translation(Instance instance, IntFunction<IntUnaryOperator> choices) {
        this.instance = instance;
        this.sense = instance.problem().objective();
        this.choices = choices;
    }

    static Solution of(
            Instance instance,
            Answer answer,
            IntFunction<IntUnaryOperator> choices,
            String solver,
            double buildSeconds) {
        Translation translation = new Translation(instance, choices);
        Objective sense = translation.sense;
        return new Solution(
                answer.stopReason(),
                sense.signed(answer.bounds().clamp(answer.estimate())),
                answer.bounds().signed(sense),
                false,
                solver,
                instance.index().size(),
                buildSeconds,
                translation.table(answer),
                instance.notes());
    }

    private PolicyTable table(Answer answer) {
        EnumerableModel model = instance.problem().model();
        Actions actions = new Actions(model, instance.index(), answer.stages().size() > 1);
        List<PolicyTable.Stage> stages = IntStream.range(0, answer.stages().size())
                .mapToObj(stage -> new PolicyTable.Stage(
                        actions.rule(stage, choices.apply(stage), instance.lotteries()),
                        columns(answer.stages().get(stage))))
                .toList();
        return new PolicyTable(model.states(), model.actions(), instance.index(), stages, answer.staged(), false);
    }

    private Map<String, IntToDoubleFunction> columns(Answer.Stage stage) {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put(PolicyTable.VALUE, signed(stage.value()));
        if (stage.bias() != null) {
            columns.put(PolicyTable.BIAS, signed(stage.bias()));
        }
        return columns;
    }

    private IntToDoubleFunction signed(IntToDoubleFunction cost) {
        return state -> sense.signed(cost.applyAsDouble(state));
    }
}
