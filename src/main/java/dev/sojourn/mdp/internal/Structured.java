package dev.sojourn.mdp.internal;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A model made of equations, whose Bellman step can be taken without listing its transitions. */
public interface Structured {
    /** Looks for the structure. Nothing large is built yet. */
    Structure structure(Resources resources);

    /**
     * What was found.
     *
     * @param findings in sentences for the user: the structure, or what prevented it
     * @param plan null if the model is better listed
     */
    record Structure(List<String> findings, @Nullable Plan plan) {
        public static Structure listed(String reason) {
            return new Structure(List.of(reason), null);
        }

        public Findings describe() {
            return new Findings(plan == null ? Findings.Operator.LISTED : Findings.Operator.STAGED, findings);
        }
    }

    /** @param listedOutcomes about how many listing would go through */
    record Plan(double listedOutcomes, Supplier<Staging> builder) {}
}
