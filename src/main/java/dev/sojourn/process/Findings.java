package dev.sojourn.process;

import dev.sojourn.input.Doc;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Doc("What was found in a model's equations.")
public record Findings(
        @Doc("Whether the expectation is taken in stages, or every transition is listed.")
        Operator operator,

        @Doc("The structure that is used, or what prevented it.")
        List<String> findings,

        @Doc("From validation and the task 'learn': the variables of each part, if the model falls into several.")
        @Nullable
        List<List<String>> parts,

        @Doc("With 'parts': what links them.") @Nullable List<String> links,

        @Doc("In place of 'parts': what ties the model together.") @Nullable
        String tie) {

    public Findings(Operator operator, List<String> findings) {
        this(operator, findings, null, null, null);
    }

    /** These findings, with what others say of the parts. */
    public Findings withPartsOf(Findings other) {
        return new Findings(operator, findings, other.parts, other.links, other.tie);
    }
    /** How a Bellman step is taken. */
    public enum Operator {
        STAGED,
        LISTED
    }
}
