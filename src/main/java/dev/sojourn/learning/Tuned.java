package dev.sojourn.learning;

import dev.sojourn.solver.Evidence;
import java.util.Map;
import java.util.Optional;

/**
 * A rule at the best settings that were found.
 *
 * @param exact its value, if the model could be listed
 */
record Tuned(Contender contender, Map<String, Number> constants, Optional<Evidence> exact) {}
