package dev.sojourn.process;

import dev.sojourn.input.Faults;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Makes a model again with other values for some of its constants. */
public interface Adjustable {
    /** The faults stand at the constants' place in the request. */
    DecisionProcess with(Map<String, JsonNode> constants, Faults faults);
}
