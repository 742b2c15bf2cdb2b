package dev.sojourn.service.catalog;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sojourn.input.Doc;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Doc("A stored model. It never changes.")
public record StoredModel(
        @Doc("Give this as a job's 'modelId'.") UUID id,
        @JsonUnwrapped ModelSummary summary,
        @Doc("The format that it was read in.") String format,
        @Doc("The names of the files that were uploaded.") List<String> files,
        @Doc("When it was stored.") Instant createdAt,

        @Doc("The definition, when one model is read and it has one of at most 8 MB.") @Nullable
        JsonNode definition) {
    @Doc("A page of models, the newest first.")
    public record ModelPage(
            @Doc("The models.") List<StoredModel> items,

            @Doc("Give this as 'cursor' for the next page. Absent on the last.") @Nullable
            String nextCursor) {}

    StoredModel with(@Nullable JsonNode shown) {
        return new StoredModel(id, summary, format, files, createdAt, shown);
    }
}
