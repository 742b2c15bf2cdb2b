package dev.sojourn.format.document;

import dev.sojourn.format.Format;
import dev.sojourn.format.Imported;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Binder;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.model.ModelKinds;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** A definition of any kind, as a JSON or YAML document. */
public enum DocumentFormat implements Format {
    JSON,
    YAML;

    private static final Binder BINDER = new Binder(List.of(ModelKinds.ALL));
    private static final Pattern KIND = Pattern.compile("(?m)^\\s*[\"']?kind[\"']?\\s*:");

    @Override
    public String tag() {
        return Union.tagOf(this);
    }

    @Override
    public boolean recognises(ModelSource source) {
        SourceFile file = source.first();
        return this == JSON
                ? file.head().stripLeading().startsWith("{")
                        && !file.extension().matches("ya?ml")
                : file.extension().matches("ya?ml") || KIND.matcher(file.head()).find();
    }

    public JsonNode parse(SourceFile file) {
        return this == JSON ? Documents.json(file) : Documents.yaml(file);
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        JsonNode document = parse(source.only(tag()));
        if (document.has("jani-version")) {
            throw source.first()
                    .malformed(
                            0,
                            0,
                            "JANI files are not read. Send the model in the PRISM language, or build it with Storm and send the DRN file that --exportbuild writes.");
        } else if (GymnasiumTable.fits(document)) {
            return new Imported(
                    "tabular", GymnasiumTable.read(document, source.first().limits()));
        } else if (!document.has("kind") && (document.has("model") || document.has("modelId"))) {
            throw new InvalidInputException(
                    "/kind",
                    "This is a job, not a model. Send it to POST /v1/jobs, or send only what stands under 'model' here.");
        }
        return BINDER.bind(document, ModelDefinition.class);
    }

    @Override
    public int expansion() {
        return 12;
    }
}
