package dev.sojourn.process;

import dev.sojourn.input.Doc;
import java.util.List;

@Doc("What was found in a model's equations.")
public record Findings(
        @Doc("Whether the expectation is taken in stages, or every transition is listed.")
        Operator operator,

        @Doc("The structure that is used, or what prevented it.")
        List<String> findings) {
    /** How a Bellman step is taken. */
    public enum Operator {
        STAGED,
        LISTED
    }
}
