package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.Workspace;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.Documents;
import dev.sojourn.input.Fault;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Runs requests without the service. They are written in YAML, which needs the fewest quotes. */
public final class Requests {
    private Requests() {}

    public static JsonNode tree(String yaml) {
        return Documents.yaml(SourceFile.of(null, yaml));
    }

    public static <T> T bind(String yaml, Class<T> type) {
        return Registry.BINDER.bind(tree(yaml), type);
    }

    public static Model anyModel(String yaml) {
        return bind(yaml, ModelDefinition.class).build(new Faults(), Limits.DEFAULT);
    }

    public static EnumerableModel model(String yaml) {
        return (EnumerableModel) anyModel(yaml);
    }

    /** The model in some files, whose format is found from them. */
    public static Model imported(String constants, SourceFile... files) {
        Map<String, JsonNode> values = new TreeMap<>();
        tree(constants).forEachEntry(values::put);
        ModelSource source = new ModelSource(List.of(files), values);
        return Registry.format(null, source).read(source).build(new Faults(), Limits.DEFAULT);
    }

    public static Task.Outcome outcome(String yaml) {
        JobRequest request = bind(yaml, JobRequest.class);
        return Task.of(Context.of(request)).run(Workspace.of(request.run(Progress.NONE)));
    }

    /** Runs a model with the other fields of a job, such as {@code "tolerance: 0"}. */
    public static Result run(String model, String fields) {
        return outcome("{model: " + model + ", " + fields + "}").result();
    }

    /** Runs a built model. Whatever job the fields name has the given policy. */
    public static Task.Outcome run(Model model, String fields, PolicyTable earlier) {
        return follow(model, fields, earlier == null ? null : StoredPolicy.inMemory(earlier));
    }

    public static Task.Outcome follow(Model model, String fields, StoredPolicy earlier) {
        JobRequest request = bind(
                "{modelId: " + new UUID(0, 0) + ", " + fields.replace("JOB", new UUID(0, 1).toString()) + "}",
                JobRequest.class);
        Optional<StoredPolicy> stored = Optional.ofNullable(earlier);
        return Task.of(new Context(request, model, Limits.DEFAULT, id -> stored))
                .run(Workspace.of(request.run(Progress.NONE)));
    }

    public static Solution solve(EnumerableModel model, Criterion criterion, Solver solver) {
        return solver.solve(Problem.of(model, criterion), Workspace.of(Run.unlimited()));
    }

    /** Every fault of a refusal, one per line with its place. */
    public static String refusal(Runnable action) {
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, action::run);
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal.faults().stream().map(Fault::toString).collect(Collectors.joining("\n"));
    }

    public static Simulator at(Model model, int... state) {
        Simulator simulator = model.simulator();
        simulator.moveTo(state, 0);
        return simulator;
    }
}
