package dev.sojourn.library;

import dev.sojourn.format.Blob;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Faults;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Limits;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.task.AppliedFunction;
import dev.sojourn.task.Context;
import dev.sojourn.task.PolicyFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A learned policy or a published rule, read from its download. It decides in any state of its model, with no service. It is
 * safe to share between threads.
 */
public final class LearnedPolicy {
    private final PolicyFunction function;
    private final ThreadLocal<AppliedFunction> applied;

    private LearnedPolicy(PolicyFile file) {
        PolicyFunction read = file.function();
        Context context = file.context();
        this.function = read;
        this.applied = ThreadLocal.withInitial(() -> new AppliedFunction(context, read));
        applied.get();
    }

    /** Reads a download, or throws an {@link InvalidInputException} if the file is not one. */
    public static LearnedPolicy load(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return load(in);
        }
    }

    /** The stream is read to its end, and left open. */
    public static LearnedPolicy load(InputStream in) throws IOException {
        return new LearnedPolicy(PolicyFile.read(new SourceFile(null, Blob.of(in), Limits.DEFAULT)));
    }

    /** The names of the variables that a state must give. */
    public List<String> variables() {
        return function.states().names();
    }

    /** The same as {@link #action(Map, int)} at the first stage. */
    public Map<String, Object> action(Map<String, ?> state) {
        return action(state, 0);
    }

    /**
     * The value of each decision. If the model's actions have only names, the one entry is {@code action}.
     *
     * @param state a whole number, a symbol or a Boolean for each variable
     * @param stage the number of decisions already made, which matters only under a horizon
     * @throws InvalidInputException if the model has no such state or stage
     */
    public Map<String, Object> action(Map<String, ?> state, int stage) {
        Faults faults = new Faults();
        ObjectNode written = JsonNodeFactory.instance.objectNode();
        state.forEach((name, value) -> written.set(
                name,
                JsonTrees.of(
                        value instanceof Number number
                                ? (Object) number.doubleValue()
                                : value instanceof Boolean ? value : String.valueOf(value))));
        int[] point = function.states().read(written, faults.at("state"));
        if (stage < 0 || (function.stages() > 1 && stage >= function.stages())) {
            faults.at("stage")
                    .add("There is no stage " + stage + ". This policy has the stages 0 to " + (function.stages() - 1)
                            + ".");
        }
        faults.throwIfAny();
        Object action = applied.get().action(point, stage);
        Map<String, Object> decisions = new LinkedHashMap<>();
        (action instanceof Map<?, ?> named ? named : Map.of("action", action))
                .forEach((name, value) -> decisions.put(String.valueOf(name), value));
        return decisions;
    }
}
