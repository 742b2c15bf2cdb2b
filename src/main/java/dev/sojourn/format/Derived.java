package dev.sojourn.format;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** A format whose files are data, from which a definition is estimated. That definition is stored in their place. */
public interface Derived extends Format {
    /** A definition as a document, with what its reader should check. */
    record Estimate(JsonNode definition, List<String> warnings, List<FileReading> reading) {
        public Estimate(JsonNode definition, List<String> warnings) {
            this(definition, warnings, List.of());
        }
    }

    Estimate estimate(ModelSource source);
}
