package dev.sojourn.service.catalog;

import static java.util.Objects.requireNonNull;

import dev.sojourn.format.Blob;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.service.database.Rows;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.Registry;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.JsonNode;

/** The models in the database. */
@Repository
public class ModelStore {
    private static final String COLUMNS = "id, position, summary, format, file_names, created_at";

    private final JdbcClient jdbc;
    private final Limits limits;

    ModelStore(JdbcClient jdbc, Limits limits) {
        this.jdbc = jdbc;
        this.limits = limits;
    }

    /** Must run in a transaction. An unlisted model belongs to the jobs that use it, and goes with the last. */
    public UUID insert(Tenant tenant, Upload upload, ModelSummary summary, boolean listed, Idempotency idempotency) {
        UUID id = UUID.randomUUID();
        List<SourceFile> files = upload.source().files();
        jdbc.sql("""
                WITH known AS (INSERT INTO tenant VALUES (:tenant) ON CONFLICT DO NOTHING)
                INSERT INTO model (id, tenant, listed, summary, format, format_version, file_names, constants, bytes,
                                   idempotency_key, fingerprint)
                VALUES (:id, :tenant, :listed, :summary::json, :format, :version, :names::json, :constants::json, :bytes,
                        :key, :fingerprint)""")
                .param("id", id)
                .param("tenant", tenant.name())
                .param("listed", listed)
                .param("summary", Json.write(summary))
                .param("format", upload.format().tag())
                .param("version", Blob.FORMAT_VERSION)
                .param(
                        "names",
                        Json.write(files.stream()
                                .map(SourceFile::name)
                                .filter(Objects::nonNull)
                                .toList()))
                .param("constants", Json.write(upload.source().constants()))
                .param("bytes", upload.bytes())
                .param("key", idempotency.key())
                .param("fingerprint", idempotency.fingerprint())
                .update();
        for (int file = 0; file < files.size(); file++) {
            List<byte[]> chunks = files.get(file).content().chunks();
            for (int number = 0; number < chunks.size(); number++) {
                jdbc.sql("INSERT INTO model_chunk VALUES (?, ?, ?, ?)")
                        .params(id, file, number, chunks.get(number))
                        .update();
            }
        }
        return id;
    }

    Optional<StoredModel> find(Tenant tenant, UUID id) {
        return jdbc.sql("SELECT " + COLUMNS + " FROM model WHERE tenant = ? AND id = ?")
                .params(tenant.name(), id)
                .query(ModelStore::model)
                .optional();
    }

    StoredModel.ModelPage list(Tenant tenant, Paging paging) {
        return paging.page(
                jdbc.sql(
                                "SELECT " + COLUMNS
                                        + " FROM model WHERE tenant = ? AND listed AND position < ? ORDER BY position DESC LIMIT ?")
                        .params(tenant.name(), paging.before(), paging.rowsToFetch())
                        .query((row, number) -> new Paging.Placed<>(row.getLong("position"), model(row, number)))
                        .list(),
                StoredModel.ModelPage::new);
    }

    boolean exists(Tenant tenant, UUID id) {
        return jdbc.sql("SELECT EXISTS (SELECT FROM model WHERE tenant = ? AND id = ?)")
                .params(tenant.name(), id)
                .query(Boolean.class)
                .single();
    }

    /** @param reading is called as the files are read, and may throw */
    Optional<Upload> load(Tenant tenant, UUID id, Runnable reading) {
        record Stored(int version, String format, List<String> names, JsonNode constants) {}
        return jdbc.sql("SELECT format_version, format, file_names, constants FROM model WHERE tenant = ? AND id = ?")
                .params(tenant.name(), id)
                .query((row, number) -> new Stored(
                        row.getInt("format_version"),
                        row.getString("format"),
                        List.of(Rows.required(row, "file_names", String[].class)),
                        Rows.required(row, "constants", JsonNode.class)))
                .optional()
                .map(stored -> {
                    if (stored.version() != Blob.FORMAT_VERSION) {
                        throw new IllegalStateException(
                                "Model " + id + " has format " + stored.version() + ", which needs a newer Sojourn.");
                    }
                    Map<String, JsonNode> constants = new TreeMap<>();
                    stored.constants().forEachEntry(constants::put);
                    ModelSource source = new ModelSource(
                            IntStream.range(0, Math.max(1, stored.names().size()))
                                    .mapToObj(file -> new SourceFile(
                                            stored.names().isEmpty()
                                                    ? null
                                                    : stored.names().get(file),
                                            new Blob(chunks("model_chunk", "file", id, file, reading)),
                                            limits))
                                    .toList(),
                            constants);
                    return Upload.of(Registry.format(stored.format(), source), source);
                });
    }

    private List<byte[]> chunks(String table, String part, UUID id, int which, Runnable reading) {
        String rows = " FROM " + table + " WHERE model_id = ? AND " + part + " = ?";
        return new StoredChunks(
                jdbc.sql("SELECT count(*)" + rows)
                        .params(id, which)
                        .query(Integer.class)
                        .single(),
                number -> {
                    reading.run();
                    return jdbc.sql("SELECT data" + rows + " AND number = ?")
                            .params(id, which, number)
                            .query((row, index) -> row.getBytes(1))
                            .optional()
                            .orElseThrow(() -> Refusal.notFound("model", id));
                });
    }

    /** The model's {@link PackedTable}, which is empty if there is none of this version. */
    List<byte[]> packed(UUID id, Runnable reading) {
        return chunks("packed_chunk", "version", id, PackedTable.VERSION, reading);
    }

    /** Must run in a transaction. Of two nodes that race here, both write the same bytes. */
    void pack(UUID id, List<byte[]> chunks) {
        jdbc.sql("DELETE FROM packed_chunk WHERE model_id = ? AND version < ?")
                .params(id, PackedTable.VERSION)
                .update();
        for (int number = 0; number < chunks.size(); number++) {
            jdbc.sql(
                            "INSERT INTO packed_chunk SELECT id, ?, ?, ? FROM model WHERE id = ? FOR KEY SHARE ON CONFLICT DO NOTHING")
                    .params(PackedTable.VERSION, number, chunks.get(number), id)
                    .update();
        }
    }

    boolean delete(Tenant tenant, UUID id) {
        try {
            return jdbc.sql("DELETE FROM model WHERE tenant = ? AND id = ?")
                            .params(tenant.name(), id)
                            .update()
                    > 0;
        } catch (DataIntegrityViolationException e) {
            throw new Refusal(
                    HttpStatus.CONFLICT,
                    "Jobs need the model " + id + ". Delete them first; GET /v1/jobs?modelId=" + id + " lists them.");
        }
    }

    /** Deletes those of the models that are unlisted and have no job left. */
    public void deleteOrphans(Collection<UUID> ids) {
        jdbc.sql(
                        "DELETE FROM model WHERE id = ANY (?) AND NOT listed AND NOT EXISTS (SELECT FROM job WHERE model_id = model.id)")
                .param(ids.toArray(UUID[]::new))
                .update();
    }

    private static StoredModel model(ResultSet row, int number) throws SQLException {
        return new StoredModel(
                row.getObject("id", UUID.class),
                Rows.required(row, "summary", ModelSummary.class),
                row.getString("format"),
                List.of(Rows.required(row, "file_names", String[].class)),
                requireNonNull(Rows.instant(row, "created_at")),
                null);
    }
}
