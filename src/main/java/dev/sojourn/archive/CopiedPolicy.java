package dev.sojourn.archive;

import dev.sojourn.solver.FoundPolicy;
import dev.sojourn.solver.PolicyTable;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/** A table that an earlier job stored, as the answer of a job that found nothing better. */
@ApiStatus.Internal
public record CopiedPolicy(StoredPolicy original) implements FoundPolicy {
    @Override
    public Optional<PolicyTable> table() {
        return Optional.empty();
    }
}
