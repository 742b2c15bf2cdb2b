package dev.sojourn.mdp.internal;

import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Model;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A model whose constants a job may override. */
public interface Adjustable {
    /** @param faults stands at the constants' place in the request */
    Model with(Map<String, JsonNode> constants, Faults faults);
}
