package dev.sojourn.mdp.internal;

import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Model;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** @deprecated Only {@code Checkable.definition} names it. */
@Deprecated
public interface Adjustable {
    Model with(Map<String, JsonNode> constants, Faults faults);
}
