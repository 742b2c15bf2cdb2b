package dev.sojourn.solver;

import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/** The policy that a method ends with. An exact method gives a table, and others may give a function of the state. */
@ApiStatus.Internal
public interface FoundPolicy {
    /** Its rows, if it has one for each state. */
    Optional<PolicyTable> table();
}
