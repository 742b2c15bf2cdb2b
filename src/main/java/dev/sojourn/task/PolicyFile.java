package dev.sojourn.task;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.DocumentFormat;
import dev.sojourn.format.document.Documents;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Limits;
import dev.sojourn.learning.policy.PolicyDocument;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The download of a policy that is a function. It holds the model too, since only the model can say which actions a state allows.
 *
 * @param job the criterion, the property and the constants of the job that made it
 */
@ApiStatus.Internal
public record PolicyFile(
        String format,
        int version,
        String modelFormat,
        List<ModelFile> modelFiles,
        Map<String, JsonNode> modelConstants,
        JsonNode job,
        JsonNode policy) {
    private static final String FORMAT = "sojourn-policy";

    /** A file has no name if it was the body of a request. */
    public record ModelFile(@Nullable String name, String text) {}

    /** JSON is written as the YAML that it also is, since the library reads that without a mapper. */
    public static String write(Format format, ModelSource model, JsonNode job, PolicyFunction function) {
        boolean json = format == DocumentFormat.JSON;
        List<ModelFile> files = model.files().stream()
                .map(file -> new ModelFile(file.name(), json ? JsonTrees.text(Documents.json(file)) : file.text()))
                .toList();
        return JsonTrees.text(JsonTrees.of(new PolicyFile(
                FORMAT,
                PolicyHeader.FUNCTION_VERSION,
                (json ? DocumentFormat.YAML : format).tag(),
                files,
                model.constants(),
                job,
                PolicyDocument.write(function))));
    }

    public static PolicyFile read(SourceFile file) {
        JsonNode tree = Documents.yaml(file);
        if (!tree.path("format").asString("").equals(FORMAT)) {
            throw new InvalidInputException(
                    "/format", "This is not the download of a learned policy. Save one with GET /v1/jobs/{id}/policy.");
        } else if (tree.path("version").asInt(0) > PolicyHeader.FUNCTION_VERSION) {
            throw new InvalidInputException(
                    "/version", "The policy has format " + tree.path("version").asInt(0) + ". Use a newer Sojourn.");
        }
        return Registry.BINDER.bind(tree, PolicyFile.class);
    }

    public PolicyFunction function() {
        Faults faults = new Faults().at("policy");
        PolicyDocument document = Registry.BINDER.bind(policy, PolicyDocument.class, faults);
        return document.function(faults);
    }

    /** The job, with its model built. */
    public Context context() {
        if (modelFiles.isEmpty() || !(job instanceof ObjectNode question)) {
            throw new InvalidInputException("", "The file lacks its model or its job. Download it again.");
        }
        ModelSource source = new ModelSource(
                modelFiles.stream()
                        .map(file -> SourceFile.of(file.name, file.text))
                        .toList(),
                modelConstants);
        Model model =
                Registry.format(modelFormat, source).read(source).build(new Faults().at("modelFiles"), Limits.DEFAULT);
        JobRequest request =
                Registry.BINDER.bind(question.deepCopy().put("modelId", new UUID(0, 0).toString()), JobRequest.class);
        return new Context(request, model, Limits.DEFAULT, id -> Optional.empty());
    }
}
