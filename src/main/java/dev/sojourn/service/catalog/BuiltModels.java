package dev.sojourn.service.catalog;

import dev.sojourn.format.Blob;
import dev.sojourn.format.document.DocumentFormat;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.Names;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.web.Tenant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Builds stored models, and keeps those in recent use in the memory that no job needs. A stored model never changes. */
@Component
public class BuiltModels {
    /** Of the heap that reading took, the part that is still held: a tree or a packed table is thrown away, but lists of rows stay. */
    private static final double KEPT_OF_COPY = 1 / 3.0;

    private static final double KEPT_OF_ROWS = 0.75;

    /** A name's text, and its place in the index of names. */
    private static final int BYTES_PER_NAME = 80;

    /** Below this many bytes to read it, a table is parsed as fast as it is unpacked. */
    private static final long WORTH_PACKING = 4 << 20;

    /** A packed table takes this much heap per byte, with the lists that grow while it is read. */
    private static final int PACKED_EXPANSION = 4;

    private final ModelStore store;
    private final MemoryPool pool;
    private final TransactionTemplate transactions;
    private final Limits limits;

    /** A model, with about how much heap it holds. */
    public record Built(Model model, long bytes) {}

    BuiltModels(ModelStore store, MemoryPool pool, TransactionTemplate transactions, Limits limits) {
        this.store = store;
        this.pool = pool;
        this.transactions = transactions;
        this.limits = limits;
    }

    /**
     * The model, unless the tenant has none with this id.
     *
     * @param needing hears how much heap reading the model takes in all, if it must be read. It may hear again of more, and may throw
     * @param reading is called as it is read, and may throw
     */
    public Optional<Built> get(Tenant tenant, UUID id, LongConsumer needing, Runnable reading) {
        if (pool.spare().get(id) instanceof Built known) {
            return store.exists(tenant, id) ? Optional.of(known) : Optional.empty();
        }
        return store.load(tenant, id, reading).map(stored -> {
            Upload upload = stored.watchedBy(needing);
            List<byte[]> packed = store.packed(id, reading);
            long peak = packed.isEmpty() ? upload.heapBytes() : PACKED_EXPANSION * new Blob(packed).bytes();
            needing.accept(peak);
            if (!packed.isEmpty()) {
                return keep(id, PackedTable.unpack(packed), KEPT_OF_COPY * peak);
            }
            ModelDefinition definition = upload.definition();
            Model model = definition.build(new Faults().at("model"), limits);
            pack(id, definition.kind(), model, upload.heapBytes());
            return keep(id, model, kept(upload));
        });
    }

    /** The model as it was sent, unless the tenant has none with this id. */
    public Optional<Upload> files(Tenant tenant, UUID id) {
        return store.load(tenant, id, () -> {});
    }

    /** Takes note of a model that was built in order to check it, and has just been stored. */
    void stored(UUID id, String kind, Model model, Upload upload) {
        if (model.states() instanceof Names) {
            pack(id, kind, model, upload.heapBytes());
            keep(id, model, kept(upload));
        }
    }

    private static double kept(Upload upload) {
        return (upload.format() instanceof DocumentFormat ? KEPT_OF_COPY : KEPT_OF_ROWS) * upload.heapBytes();
    }

    private void pack(UUID id, String kind, Model model, long peak) {
        if (peak >= WORTH_PACKING
                && PackedTable.takes(kind)
                && model.measures().isEmpty()
                && model.initialDistribution() == null) {
            List<byte[]> chunks = PackedTable.pack((EnumerableModel) model);
            transactions.executeWithoutResult(status -> store.pack(id, chunks));
        }
    }

    private Built keep(UUID id, Model model, double bytes) {
        Built built = new Built(
                model,
                (long) bytes
                        + (model.states() instanceof Names names
                                ? (long) BYTES_PER_NAME * names.names().size()
                                : 0));
        pool.spare().put(id, built, built.bytes());
        return built;
    }
}
